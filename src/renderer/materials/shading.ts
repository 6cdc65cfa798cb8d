// What a scene's materials and lights ask of the shaders. It makes no GPU call.
import type { Source } from '../../gpu/shader.ts';
import { isConvex } from '../../mesh/convex.ts';
import type { UsedMaterial } from '../../scene/flatten.ts';
import { penSwitches, pensOf, widestOf } from '../../scene/pens.ts';
import { ScenePose } from '../../scene/scene-pose.ts';
import { memo } from '../../util/cache.ts';
import type { ResolvedScene } from '../gpu-scene/resolve-scene.ts';
import { wantsLightTiles } from '../lights/pack.ts';
import { resolveLights } from '../lights/resolve-lights.ts';
import { isLitAtVertices, isMToon, lightingModels, readsFinish } from './models.ts';
import { packMaterials } from './pack.ts';
import { isClear, type SurfaceKind, surfacePartsOf } from './surface-kind.ts';
import { hasMapTransforms } from './textures.ts';

export interface Shading {
  /** In the order of the `materials` buffer, and each one's place in it. */
  materials: UsedMaterial[];
  indices: Map<UsedMaterial, number>;
  /** The `materials` and `tables` buffers. */
  packed: ReturnType<typeof packMaterials>;
  models: Source[];
  /** Its part of wgsl/common/switches.wgsl. */
  switches: Record<string, number>;
  /** How many lights cast shadows. */
  shadows: number;
  /** The kinds of surface in the scene, hidden ones included, and how many instances are blended. */
  kinds: Set<SurfaceKind>;
  blended: number;
  /** Whether some blended surfaces can be put in order only pixel by pixel. */
  peels: boolean;
  /** Whether any cut-out has a blended rim, and whether there are points, and lines. */
  rims: boolean;
  dots: boolean;
  wires: boolean;
  deforms: boolean;
  /** The widest pen, in pixels, for an image's height and the least size that a pixel has in the scene. */
  widest(imageHeight: number, pixelSize: number): number;
}

function surveySurfaces({ flat }: ResolvedScene) {
  const found = { kinds: new Set<SurfaceKind>(), primitives: 0, blended: 0, peels: false, deforms: false };
  for (const { layout, materials } of flat.placements) {
    let lastBlended = -1;
    for (let i = 0; i < materials.length; i++) {
      const { mesh, count, node } = layout.primitives[i];
      for (const { mesh: part, kind } of surfacePartsOf(mesh, materials[i])) {
        found.kinds.add(kind);
        if (!isClear(kind)) continue;
        found.blended += count;
        // Sorting by middles cannot order a mesh against itself, nor the parts of one node.
        found.peels ||= node === lastBlended || !isConvex(part);
        lastBlended = node;
      }
      found.primitives++;
      found.deforms ||= Boolean(mesh.joints || mesh.morphs);
    }
  }
  const kinds = [...found.kinds];
  const has = (shape: SurfaceKind['shape']) => kinds.some((kind) => kind.shape === shape);
  return { ...found, rims: kinds.some(({ rim }) => rim), dots: has('dots'), wires: has('ribbons') };
}

function describe(resolved: ResolvedScene): Shading {
  const { flat, settings, environment, userModels, tunable } = resolved;
  const { materials } = flat;
  const values = materials.map((material) => material.values);
  const models = lightingModels(values, userModels);
  const pens = values.map((material) => pensOf(settings.lines, material));
  const { primitives, ...surfaces } = surveySurfaces(resolved);
  const { lights, shadows } = resolveLights(settings, flat, new ScenePose(flat, undefined));
  const switches = {
    // In an editor, a slider may make two materials equal for a moment.
    hasOneMaterial: (tunable ? primitives : values.length) === 1,
    hasOneLight: lights.length === 1,
    hasRamps: values.some((material) => material.ramp),
    hasSurfaces: [...surfaces.kinds].some(({ varies }) => varies),
    hasVertexLighting: values.some(isLitAtVertices),
    hasEmissiveMaps: values.some((material) => material.emissiveMap),
    hasFinishMaps: values.some((material) => material.roughnessMetallicMap && readsFinish(material)),
    hasMapTransforms: values.some(hasMapTransforms),
    hasSidedColors: values.some(({ interpolation }) => interpolation !== 'phong'),
    hasNormalMaps: values.some((material) => material.normalMap),
    hasMToon: values.some(isMToon),
    hasLocalLights: lights.some(({ position }) => position),
    hasAttenuation: lights.some(
      ({ position, attenuation: [c1, c2, c3] }) => position && (tunable || c1 > 1 || c2 || c3),
    ),
    hasSpots: lights.some(({ outerAngle }) => outerAngle !== undefined),
    hasLightTiles: wantsLightTiles(lights),
    hasSection: Boolean(resolved.scene.section),
    hasShadows: shadows > 0,
    hasEnvironment: environment.present,
    ...penSwitches(pens),
  };
  return {
    ...surfaces,
    materials,
    indices: new Map(materials.map((material, i) => [material, i])),
    packed: packMaterials(materials, models.indices, pens),
    models: models.sources,
    switches: Object.fromEntries(Object.entries(switches).map(([name, on]) => [name, Number(on)])),
    shadows,
    widest: widestOf(pens.flat()),
  };
}

const known = new WeakMap<UsedMaterial[], Shading>();

/** The same object until a material changes. */
export const shadingOf = (resolved: ResolvedScene): Shading =>
  memo(known, resolved.flat.materials, () => describe(resolved));
