import fragment from '../wgsl/passes/gbuffer.wgsl';
import { createTarget, type Drawable, type FrameContext, type Maps } from './context.ts';
import { addGeometryPass } from './geometry.ts';

/** Draws more geometry into the maps. */
export function drawMaps(context: FrameContext, name: string, maps: Maps, drawable: Drawable): void {
  const { gbuffer, surfaces, depth } = maps;
  const colors = (surfaces ? [gbuffer, surfaces] : [gbuffer]).map((texture) => ({ texture }));
  addGeometryPass(context, { name, colors, depth: { texture: depth }, drawable, fragment, texturedOnly: surfaces });
}

/** Draws the opaque geometry's depth, normals and identities; and with `surfaces`, what its textures give. */
export function addGbuffer(context: FrameContext, name: string, surfaces: boolean): Maps {
  const maps = {
    gbuffer: createTarget(context, 'gbuffer', 'rgba32uint'),
    surfaces: surfaces ? createTarget(context, 'surfaces', 'rgba32uint') : undefined,
    depth: createTarget(context, 'depth', 'depth32float'),
  };
  drawMaps(context, name, maps, context.opaque);
  return maps;
}
