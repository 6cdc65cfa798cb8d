// The work on a scene that needs no GPU object, and may wait for code to load.
import { flatten } from '../../scene/flatten.ts';
import { checkScene } from '../../scene/parse.ts';
import { type FullLines, resolveLines, resolveSettings } from '../../scene/resolve.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { prepareEnvironment } from '../lights/environment.ts';
import { lightingModels } from '../materials/models.ts';
import { type PreparedMesh, piecesOf } from './prepared-mesh.ts';

export type ResolvedScene = Awaited<ReturnType<typeof resolveScene>>;

export async function resolveScene(device: GPUDevice, given: Scene) {
  checkScene(given);
  // The caller may go on to change its scene. Frames read only this level of it again.
  const scene = { ...given, camera: structuredClone(given.camera) };
  const settings = resolveSettings(scene);
  const flat = flatten(scene);
  const lines = settings.lines || (resolveLines({ objects: [], lines: true }) as FullLines);
  const models = await lightingModels(
    device,
    flat.materials.map(({ values }) => values),
    scene.assets,
  );
  return { scene, settings, flat, lines, models, environment: await prepareEnvironment(scene, settings) };
}

/** The pieces of each part. With large meshes, this is the slow step. */
export async function prepareMeshes({ limits }: GPUDevice, { flat, lines }: ResolvedScene): Promise<PreparedMesh[][]> {
  const bufferBytes = Math.min(limits.maxBufferSize, limits.maxStorageBufferBindingSize);
  const pieces: PreparedMesh[][] = [];
  for (const { mesh, material } of flat.primitives) {
    pieces.push(await piecesOf(mesh, lines.creaseAngle, material.values.interpolation === 'flat', bufferBytes));
  }
  return pieces;
}
