import { addPresent } from '../../passes/present.ts';
import type { Painter } from './painter.ts';
import { addPicture } from './picture.ts';
import type { PreparedScene } from './prepared-scene.ts';
import { requestOf } from './request.ts';
import type { Accumulator } from './samples.ts';

const region = { x: 0, y: 0, width: 1, height: 1 };

/**
 * Compiles a scene's shaders, and draws nothing. With `editor`, it compiles all that a change of numbers could call
 * for: thin and wide lines, blending, averaging, and both ways to present.
 */
export function rehearse(
  painter: Painter,
  scene: PreparedScene,
  editor?: { accumulator: Accumulator; format: GPUTextureFormat },
): void {
  const request = requestOf(scene, 'render', { camera: { position: [0, 0, 1], target: [0, 0, 0] } }, region);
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
