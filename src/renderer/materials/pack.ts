import layouts from '../../../wgsl/common/material.wgsl?layout';
import { Structs, type StructValues } from '../../gpu/struct.ts';
import { decodeSrgb, linearColor } from '../../scene/color.ts';
import type { UsedMaterial } from '../../scene/flatten.ts';
import type { Image } from '../../scene/model.ts';
import type { Color } from '../../scene/schema/values.ts';
import type { Pen } from './pens.ts';

// As in wgsl/common/material.wgsl.
const ALPHA_FLAGS = { opaque: 0, mask: 1, blend: 2 };
const FLAT = 4;
const VERTEX_COLORS = 8;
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

/** The `materials` and `tables` buffers. `models` and `pens` have an entry for each material. */
export function packMaterials(materials: UsedMaterial[], models: number[], pens: Pen[][]) {
  const structs = new Structs(layouts.Material, materials.length);
  const tables: number[] = [];
  materials.forEach((material, i) => {
    const { bands, ...values } = material.values;
    const named = Object.entries(values).filter(([key]) => key in layouts.Material.fields);
    const rising = bands.toSorted((a, b) => a[0] - b[0]);
    const table = tableOf(material);
    structs.set(i, Object.fromEntries(named.map(([key, value]) => [key, numbersOf(value as Value)])) as StructValues);
    structs.set(i, {
      bandLevels: rising.map(([level]) => level),
      bandRises: rising.map(([, tone], band) => tone - (rising[band - 1]?.[1] ?? 0)),
      tableStart: tables.length / 4,
      tableSize: table.length,
      model: models[i],
      flags:
        ALPHA_FLAGS[values.alphaMode] |
        (values.interpolation === 'flat' ? FLAT : 0) |
        (values.vertexColors ? VERTEX_COLORS : 0),
      penPixels: pens[i].map((pen) => pen.pixels),
      penShares: pens[i].map((pen) => pen.share),
      penColors: pens[i].map((pen) => pen.color),
    });
    for (const entry of table) tables.push(...[0, 1, 2, 3].map((c) => entry[c] ?? 0));
  });
  return { materials: structs.bytes, tables: Float32Array.from(tables) };
}
