import type { TextureHandle } from '../../src/graph/types.ts';
import wires from '../../wgsl/lines/wires.wgsl';
import type { GBufferTargets, PassContext } from '../common/context.ts';
import { addGeometryPass, premultiplied } from '../geometry/geometry-pass.ts';

/** Draws a model's own lines onto `image`, where no opaque surface hides them. They are not in the G-buffer. */
export function addWires(context: PassContext, { depth }: GBufferTargets, image: TextureHandle): TextureHandle {
  addGeometryPass(context, {
    name: 'wires',
    colors: [{ texture: image }],
    depth: { texture: depth, readOnly: true },
    list: 'wires',
    fragment: wires,
    blend: premultiplied,
  });
  return image;
}
