// The work of `setScene` that makes no GPU object. It takes from the last scene whatever still holds.
import type { StructValues } from '../../gpu/struct.ts';
import { radians } from '../../math/vector.ts';
import { fileCamera } from '../../scene/camera.ts';
import { checkScene } from '../../scene/check.ts';
import { displayColor } from '../../scene/color.ts';
import { FlatScene } from '../../scene/flatten.ts';
import { type FullLines, resolveLines, resolveSettings, type Settings } from '../../scene/resolve.ts';
import { ScenePose } from '../../scene/scene-pose.ts';
import type { Scene, SceneObject } from '../../scene/schema/scene.ts';
import { copyData, sameData } from '../../util/plain-data.ts';
import { type DraftingFeature, loadDrafting } from '../drafting/features.ts';
import { type Environment, prepareEnvironment } from '../lights/environment.ts';
import { compileUserModels, type UserModels } from '../materials/models.ts';
import { hasTextures } from '../materials/textures.ts';
import type { CoplanarFaces } from './coplanar-faces.ts';
import { PreparedMeshes } from './prepared-meshes.ts';

/** A scene with nothing left to look up. `updateObject` changes `flat`, and nothing else. */
export interface ResolvedScene {
  /** A copy, as the caller may go on to change its own. Its objects are those of the call to `setScene`. */
  scene: Scene;
  flat: FlatScene;
  settings: Settings;
  /** Has the defaults where the scene draws no lines. */
  lines: FullLines;
  /** Display values, premultiplied. */
  background: number[];
  environment: Environment;
  userModels: UserModels;
  meshes: PreparedMeshes;
  /** Loaded only for a scene whose faces could fight. */
  coplanar?: typeof CoplanarFaces;
  drafting: DraftingFeature[];
  /** Its part of the `Frame` struct. */
  uniforms: StructValues;
  /** Whether shaders must suit any numbers: see `RendererOptions`. */
  tunable: boolean;
}

/** Checks a scene, and copies it. An object that is as it was in `previous` is neither checked nor copied again. */
function checkedCopy(given: Scene, previous: FlatScene | undefined): Scene {
  if (!Array.isArray(given?.objects)) checkScene(given);
  const old = previous?.placements ?? [];
  const shift = old.length - given.objects.length;
  const known = new Set<SceneObject>();
  const objects = given.objects.map((object, i) => {
    const same = (at: number) => old[at] && sameData(old[at].object, object) && old[at].object;
    const kept = same(i) || (shift !== 0 && same(i + shift));
    if (kept) known.add(kept);
    return kept || copyData(object);
  });
  const { assets, ...settings } = { ...given, objects: undefined };
  const { models, images, texts } = assets ?? {};
  const scene = { ...copyData(settings), objects, assets: { models: { ...models }, images: { ...images }, texts } };
  checkScene(scene, known);
  return scene;
}

/** One instance of one mesh cannot, if it is all of one colour. */
function mayFight({ placements }: FlatScene): boolean {
  if (placements.length !== 1) return placements.length > 1;
  const [{ layout, materials }] = placements;
  return layout.primitives.some(
    ({ mesh, count }, i) => i > 0 || count > 1 || mesh.colors || hasTextures(materials[i].values),
  );
}

export async function resolveScene(
  device: GPUDevice,
  given: Scene,
  previous: ResolvedScene | undefined,
  tunable: boolean,
): Promise<ResolvedScene> {
  const scene = checkedCopy(given, previous?.flat);
  const settings = resolveSettings(scene);
  const flat = new FlatScene(scene, previous?.flat);
  // A camera that the file lacks is an error now, and not at the first frame.
  fileCamera(flat, new ScenePose(flat, scene.time), [0, 0, 0]);
  const lines = settings.lines || (resolveLines({ objects: [], lines: true }) as FullLines);
  const userModels = await compileUserModels(device, scene, flat.materials);
  const environment = await prepareEnvironment(scene, settings);
  const { creaseAngle, depthGap, darken, widthVariation, seed } = lines;
  const creaseChord = (2 * Math.sin(radians(creaseAngle) / 2)) ** 2;
  const resolved: ResolvedScene = {
    scene,
    flat,
    settings,
    lines,
    background: settings.background === 'transparent' ? [0, 0, 0, 0] : [...displayColor(settings.background), 1],
    environment,
    userModels,
    meshes: PreparedMeshes.for(lines, Boolean(settings.lines), flat, device.limits, previous?.meshes),
    coplanar: mayFight(flat) ? (await import('./coplanar-faces.ts')).CoplanarFaces : undefined,
    drafting: [],
    uniforms: { ...environment.uniforms, creaseChord, depthGap, darken, widthVariation, seed },
    tunable,
  };
  return { ...resolved, drafting: await loadDrafting(resolved) };
}
