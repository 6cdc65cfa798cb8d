import flags from '../../../wgsl/common/material.wgsl?constants';
import layouts from '../../../wgsl/common/material.wgsl?layout';
import { Structs, type StructValues } from '../../gpu/struct.ts';
import { decodeSrgb, linearColor } from '../../scene/color.ts';
import type { UsedMaterial } from '../../scene/flatten.ts';
import type { Image } from '../../scene/model.ts';
import { type Pen, packPens } from '../../scene/pens.ts';
import type { Color } from '../../scene/schema/values.ts';
import { memo } from '../../util/cache.ts';
import { isMToon } from './models.ts';

const { MASKED, BLENDED, FLAT, VERTEX_COLORS, MTOON } = flags;
const ALPHA_FLAGS = { opaque: 0, mask: MASKED, blend: BLENDED };
const RAMP_ENTRIES = 256;

type Value = number | number[] | Color;
const numbersOf = (value: Value) => (typeof value === 'string' ? linearColor(value) : value);

/** The image's middle row, in linear light. */
function rampOf({ width, height, data }: Image): number[][] {
  const count = Math.min(width, RAMP_ENTRIES);
  return Array.from({ length: count }, (_, i) => {
    const at = 4 * ((height >> 1) * width + Math.floor(((i + 0.5) * width) / count));
    return [0, 1, 2].map((c) => (data instanceof Float32Array ? data[at + c] : decodeSrgb(data[at + c] / 255)));
  });
}

function tableOf({ values: { shader, ramp }, image }: UsedMaterial): number[][] {
  if (shader) return Object.values(shader.parameters ?? {}).map((value) => [numbersOf(value)].flat());
  return ramp ? rampOf(image('ramp', ramp)) : [];
}

/** The fields that depend on the material alone, and its entries in `tables`. */
function packOne(material: UsedMaterial) {
  const { bands, ...values } = material.values;
  const named = Object.entries(values).filter(([key]) => key in layouts.Material.fields);
  const rising = bands.toSorted((a, b) => a[0] - b[0]);
  const table = tableOf(material);
  const struct = new Structs(layouts.Material)
    .set(0, Object.fromEntries(named.map(([key, value]) => [key, numbersOf(value as Value)])) as StructValues)
    .set(0, {
      bandLevels: rising.map(([level]) => level),
      bandRises: rising.map(([, tone], band) => tone - (rising[band - 1]?.[1] ?? 0)),
      tableSize: table.length,
      flags:
        ALPHA_FLAGS[values.alphaMode] |
        (values.interpolation === 'flat' ? FLAT : 0) |
        (isMToon(material.values) ? MTOON : 0) |
        (values.vertexColors ? VERTEX_COLORS : 0),
    });
  return {
    bytes: new Uint8Array(struct.bytes),
    table: table.flatMap((entry) => [0, 1, 2, 3].map((c) => entry[c] ?? 0)),
  };
}

const packed = new WeakMap<UsedMaterial, ReturnType<typeof packOne>>();

/** The `materials` and `tables` buffers. `models` and `pens` have an entry for each material. */
export function packMaterials(materials: UsedMaterial[], models: number[], pens: Pen[][]) {
  const structs = new Structs(layouts.Material, materials.length);
  const tables: number[] = [];
  materials.forEach((material, i) => {
    const { bytes, table } = memo(packed, material, () => packOne(material));
    new Uint8Array(structs.bytes).set(bytes, i * bytes.length);
    structs.set(i, {
      tableStart: tables.length / 4,
      model: models[i],
      ...packPens(pens[i]),
    });
    tables.push(...table);
  });
  return { materials: structs.bytes, tables: Float32Array.from(tables) };
}
