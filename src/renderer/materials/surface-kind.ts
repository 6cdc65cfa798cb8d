import packing from '../../../wgsl/gbuffer/packing.wgsl?constants';
import type { Mesh } from '../../mesh/mesh.ts';
import type { UsedMaterial } from '../../scene/flatten.ts';
import { memo } from '../../util/cache.ts';
import { isLitAtVertices } from './models.ts';
import { hasTextures, texturesKey } from './textures.ts';

/** All of a material that bears on how a mesh is drawn. Equal kinds are one object, and can share a draw. */
export interface SurfaceKind {
  /** Whether its pixels differ from the material's own values, and so need the surface target. */
  varies: boolean;
  /** Whether it is drawn by wgsl/geometry/textured.wgsl. */
  textured: boolean;
  alphaMode: 'opaque' | 'mask' | 'blend';
  doubleSided: boolean;
  faceted: boolean;
  /** The G-buffer's flags for its pixels. */
  flags: number;
  /** Tells apart those whose textures differ. */
  textures: string;
}

/** Weak, as the keys of textures would pile up. */
const interned = new Map<string, WeakRef<SurfaceKind>>();
const forget = new FinalizationRegistry<string>((key) => interned.get(key)?.deref() ?? interned.delete(key));

function describe(material: UsedMaterial, painted: boolean): SurfaceKind {
  const { values } = material;
  const { alphaMode, doubleSided } = values;
  const lit = isLitAtVertices(values);
  const varies = hasTextures(values) || lit || (painted && values.vertexColors);
  const kind = {
    varies,
    textured: varies || alphaMode !== 'opaque',
    alphaMode,
    doubleSided,
    faceted: values.interpolation === 'flat',
    flags:
      (varies ? packing.SAMPLE_TEXTURED : 0) |
      (lit ? packing.SAMPLE_LIT : 0) |
      (alphaMode === 'blend' ? packing.SAMPLE_BLENDED : 0),
    textures: texturesKey(material),
  };
  const key = JSON.stringify(kind);
  const known = interned.get(key)?.deref();
  if (known) return known;
  interned.set(key, new WeakRef(kind));
  forget.register(kind, key);
  return kind;
}

/** Without vertex colours, and with them. */
const known = [new WeakMap<UsedMaterial, SurfaceKind>(), new WeakMap<UsedMaterial, SurfaceKind>()];

export const surfaceKindOf = ({ colors }: Mesh, material: UsedMaterial): SurfaceKind =>
  memo(known[colors ? 1 : 0], material, () => describe(material, Boolean(colors)));
