import { addPresent } from '../../../passes/post/present.ts';
import type { Camera } from '../../scene/schema/scene.ts';
import type { GpuScene } from '../gpu-scene/gpu-scene.ts';
import type { Accumulator } from '../output/accumulator.ts';
import type { FrameExecutor } from './frame-executor.ts';
import { requestOf } from './request.ts';
import { addPicture } from './scene-passes.ts';

const camera: Camera = { position: [0, 0, 1], target: [0, 0, 0] };
const region = { x: 0, y: 0, width: 1, height: 1 };

/**
 * Compiles a scene's shaders, and draws nothing. With `editor`, it compiles all that a change of numbers could call
 * for: thin and wide lines, blending, averaging, and both ways to present.
 */
export function rehearse(
  painter: FrameExecutor,
  scene: GpuScene,
  editor?: { accumulator: Accumulator; format: GPUTextureFormat },
): void {
  const request = requestOf(scene, 'render', { camera }, region);
  for (const lines of editor ? (['thin', 'wide'] as const) : (['thin'] as const)) {
    painter.paint({ request, region, rehearse: lines }, (context, blended) => {
      const { image } = addPicture(context, request.pipeline, request.view, blended);
      if (!editor) return image;
      const target = context.graph.createTexture('target', { ...region, format: editor.format });
      addPresent(context, editor.accumulator.add(context, image), target, lines === 'thin');
      return target;
    });
  }
}

/** Compiles, on other threads, the kernels that a still of the scene's own size needs. */
export function compileStill(painter: FrameExecutor, scene: GpuScene, accumulator: Accumulator): Promise<unknown> {
  const request = requestOf(scene, 'renderImage', { camera });
  return painter.compileAhead({ request, region }, (context) => {
    const { image } = addPicture(context, request.pipeline, request.view, undefined);
    return scene.scene.samples === 1 ? image : accumulator.add(context, image);
  });
}
