import type { AlphaRange, DrawState } from '../../../passes/common/frame-data.ts';
import packing from '../../../wgsl/gbuffer/packing.wgsl?constants';
import { FAINTEST, SOLID } from '../../mesh/alpha.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { isWire } from '../../mesh/wires.ts';
import { type AlphaPart, alphaPartsOf } from '../../scene/alpha-parts.ts';
import type { UsedMaterial } from '../../scene/flatten.ts';
import { memo } from '../../util/cache.ts';
import { isLitAtVertices } from './models.ts';
import { hasTextures, texturesKey } from './textures.ts';

/** All of a material that bears on how a mesh is drawn. Equal kinds are one object, and can share a draw. */
export interface SurfaceKind {
  shape: DrawState['shape'];
  /** Whether its pixels differ from the material's own values, and so need the surface target. */
  varies: boolean;
  /** Whether it is drawn by wgsl/geometry/textured.wgsl. */
  textured: boolean;
  alphaMode: 'opaque' | 'mask' | 'blend';
  /** In place of the material's own alpha test. */
  alphaRange?: AlphaRange;
  /** Whether it is only the soft rim of a cut-out, which has no lines of its own. */
  rim?: boolean;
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

type Treatment = Pick<SurfaceKind, 'alphaMode' | 'alphaRange' | 'rim'>;

/** How each part of a blended mesh is drawn. Solid texels go with the opaque scene, so that they hide and have lines. */
const TREATMENTS: Record<AlphaPart['kind'], Treatment[]> = {
  solid: [{ alphaMode: 'opaque' }],
  cutout: [
    { alphaMode: 'mask', alphaRange: { leastAlpha: 0.5 } },
    { alphaMode: 'blend', alphaRange: { alphaLimit: 0.5 }, rim: true },
  ],
  mixed: [
    { alphaMode: 'mask', alphaRange: { leastAlpha: SOLID } },
    { alphaMode: 'blend', alphaRange: { alphaLimit: SOLID, linedAlpha: FAINTEST } },
  ],
  clear: [{ alphaMode: 'blend' }],
  fading: [{ alphaMode: 'blend', alphaRange: { linedAlpha: 0.15 } }],
};

function describe(material: UsedMaterial, painted: boolean, treatment: Treatment): SurfaceKind {
  const { values } = material;
  const { alphaMode } = treatment;
  const { doubleSided } = values;
  const lit = isLitAtVertices(values);
  const varies = hasTextures(values) || lit || (painted && values.vertexColors);
  return intern({
    shape: 'triangles',
    varies,
    textured: varies || alphaMode !== 'opaque',
    ...treatment,
    doubleSided,
    faceted: values.interpolation === 'flat',
    flags:
      (varies ? packing.SAMPLE_TEXTURED : 0) |
      (lit ? packing.SAMPLE_LIT : 0) |
      (alphaMode === 'blend' ? packing.SAMPLE_BLENDED : 0),
    textures: texturesKey(material),
  });
}

/** Points are solid. Lines have smooth edges, so they are blended. */
function describeWire(material: UsedMaterial, dots: boolean): SurfaceKind {
  return intern({
    shape: dots ? 'dots' : 'ribbons',
    varies: dots,
    textured: true,
    alphaMode: dots ? 'opaque' : 'blend',
    doubleSided: true,
    faceted: false,
    flags: dots ? packing.SAMPLE_TEXTURED : 0,
    textures: texturesKey(material),
  });
}

function intern(kind: SurfaceKind): SurfaceKind {
  const key = JSON.stringify(kind);
  const known = interned.get(key)?.deref();
  if (known) return known;
  interned.set(key, new WeakRef(kind));
  forget.register(kind, key);
  return kind;
}

/** Some or all of a primitive's mesh, and one way that it is drawn. */
export interface SurfacePart {
  mesh: Mesh;
  kind: SurfaceKind;
}

const known = new WeakMap<UsedMaterial, Map<string, SurfaceKind[]>>();

/** One, unless the mesh is blended; and none, if it is wholly transparent. */
export function surfacePartsOf(whole: Mesh, material: UsedMaterial): SurfacePart[] {
  const kinds = memo(known, material, () => new Map());
  const { alphaMode } = material.values;
  const parts: SurfacePart[] = [];
  for (const { mesh, kind: alpha } of alphaPartsOf(whole, material)) {
    const painted = Boolean(mesh.colors);
    const own: SurfaceKind[] = isWire(mesh)
      ? memo(kinds, mesh.topology, () => [describeWire(material, mesh.topology === 'points')])
      : memo(kinds, painted ? `painted ${alpha}` : alpha, () =>
          (alphaMode === 'blend' ? TREATMENTS[alpha] : [{ alphaMode }]).map((each) =>
            describe(material, painted, each),
          ),
        );
    for (const kind of own) parts.push({ mesh, kind });
  }
  return parts;
}

/** Whether it is a blended surface that has lines of its own. */
export const isClear = ({ alphaMode, shape, rim }: SurfaceKind): boolean =>
  alphaMode === 'blend' && shape === 'triangles' && !rim;
