// Compiles, off the main thread, the pipelines that a scene's frames will ask for.
import type { DrawListName, DrawState } from '../../../passes/common/frame-data.ts';
import { TextureUsage } from '../../gpu/bindings.ts';
import { Pipelines } from '../../gpu/pipelines.ts';
import { limits } from '../../util/limits.ts';
import { LEAST_GAIN } from '../culling/occlusion.ts';
import type { ResolvedScene } from '../gpu-scene/resolve-scene.ts';
import { shadingOf } from '../materials/shading.ts';
import { isClear } from '../materials/surface-kind.ts';
import { drawStateOf } from './encode-draws.ts';
import type { FrameExecutor } from './frame-executor.ts';
import { type FrameShape, type ShapeParams, shapeOf } from './frame-shape.ts';
import { planLines } from './line-plan.ts';

/**
 * The shapes of the frames to come, in the scene's own pipeline and view. `format` is that of live frames. Without one,
 * only a still of the scene's size is expected. A tunable renderer gets all that a change of numbers could call for.
 */
function expectedShapes({ kernel }: FrameExecutor, resolved: ResolvedScene, format?: GPUTextureFormat): FrameShape[] {
  const { scene, background, tunable } = resolved;
  const { pipeline = 'two-pass', view = 'final' } = scene;
  const heights = !format && scene.size ? [scene.size[1]] : [1, limits.imageSize];
  let linePlans = heights.map((height) => planLines(resolved, view, height, height === 1 ? Infinity : 0));
  if (tunable && linePlans[0].lines !== 'none') {
    linePlans = (['thin', 'wide'] as const).map((lines) => ({ ...linePlans[0], lines }));
  }
  const target = format && { format, usage: TextureUsage.attachment };
  const outputs: Partial<ShapeParams>[] = target
    ? [
        { target, smooth: true },
        { target, accumulation: {} },
      ]
    : [{ accumulation: scene.samples === 1 && background[3] === 1 ? undefined : {} }];
  const common = { request: { pipeline, view }, region: { width: 1, height: 1 } };
  const blended = tunable ? 2 : shadingOf(resolved).blended;
  const occludes = Boolean(format) && resolved.flat.triangles >= LEAST_GAIN;
  const shapes = linePlans.flatMap((linePlan) =>
    outputs.map((output) => shapeOf(resolved, { ...common, ...output }, linePlan, { blended, occludes }, kernel)),
  );
  // Whether a blend is peeled depends on which mesh is made clear.
  return tunable
    ? shapes.flatMap((shape) => (['layered', 'peeled'] as const).map((blending) => ({ ...shape, blending })))
    : shapes;
}

function expectedStates(resolved: ResolvedScene, list: DrawListName, mirrored: boolean): DrawState[] {
  const kinds = [...shadingOf(resolved).kinds];
  if (list === 'wires') return kinds.flatMap((kind) => (kind.shape === 'ribbons' ? drawStateOf(kind, 'none') : []));
  if (list !== 'opaque' && typeof list !== 'number') {
    const own = kinds.filter((kind) => isClear(kind) || (kind.rim && list === 'blended'));
    // In an editor, what is opaque now may be blended next.
    const plain = resolved.tunable ? [{ shape: 'triangles', textured: true, alphaMode: 'blend' } as const] : [];
    return [...own, ...plain].flatMap((kind) => (['front', 'back'] as const).map((side) => drawStateOf(kind, side, 1)));
  }
  // In an editor, what is blended now may be opaque next.
  const opaque = kinds.flatMap<Parameters<typeof drawStateOf>[0]>((kind) =>
    kind.alphaMode !== 'blend'
      ? [kind]
      : resolved.tunable
        ? [{ shape: 'triangles' as const, textured: kind.varies, alphaMode: 'opaque' as const }]
        : [],
  );
  const cullModes: GPUCullMode[] = mirrored ? ['none', 'back', 'front'] : ['none', 'back'];
  return opaque.flatMap((kind) =>
    (kind.shape === 'dots' ? cullModes.slice(0, 1) : cullModes).map((cullMode) => drawStateOf(kind, cullMode)),
  );
}

/** It needs no mesh, so it can run while they are prepared. `mirrored` is whether any instance is. */
export function warmUpPipelines(
  device: GPUDevice,
  executor: FrameExecutor,
  resolved: ResolvedScene,
  { format, mirrored = false }: { format?: GPUTextureFormat; mirrored?: boolean },
): Promise<unknown> {
  const programs = expectedShapes(executor, resolved, format).flatMap((shape) => {
    const { programs, geometryPrograms } = executor.plan(shape);
    return [
      ...programs,
      ...geometryPrograms.flatMap(({ list, programOf }) => expectedStates(resolved, list, mirrored).map(programOf)),
    ];
  });
  return Promise.all([...new Set(programs)].map((program) => Pipelines.of(device).compile(program)));
}
