import fragment from '../../wgsl/gbuffer/write.wgsl';
import farthest from '../../wgsl/geometry/farthest.wgsl';
import { createTarget, type Drawable, type FrameContext, type GBufferTargets } from '../common/context.ts';
import { addGeometryPass } from './geometry-pass.ts';

const targetsOf = ({ gbuffer, surfaces }: GBufferTargets) => ({
  colors: (surfaces ? [gbuffer, surfaces] : [gbuffer]).map((texture) => ({ texture })),
  texturedOnly: surfaces,
});

/** Draws more geometry into the maps. */
export function drawMaps(context: FrameContext, name: string, maps: GBufferTargets, drawable: Drawable): void {
  addGeometryPass(context, { name, ...targetsOf(maps), depth: { texture: maps.depth }, drawable, fragment });
}

/** Draws into the maps the farthest of the surfaces that lie before the opaque scene. Their depth buffer stays as it was. */
export function drawFarthest(context: FrameContext, name: string, maps: GBufferTargets, drawable: Drawable): void {
  addGeometryPass(context, {
    name,
    ...targetsOf(maps),
    depth: { texture: createTarget(context, 'farthest-depth', 'depth32float'), clear: 1 },
    depthState: { depthCompare: 'less-equal' },
    slots: [{ sample: maps.depth }],
    drawable,
    fragment: farthest,
  });
}

/** Draws the opaque geometry's depth, normals and identities; and with `surfaces`, what its textures give. */
export function addGbuffer(context: FrameContext, name: string, surfaces: boolean): GBufferTargets {
  const maps = {
    gbuffer: createTarget(context, 'gbuffer', 'rgba32uint'),
    surfaces: surfaces ? createTarget(context, 'surfaces', 'rgba32uint') : undefined,
    depth: createTarget(context, 'depth', 'depth32float'),
  };
  drawMaps(context, name, maps, context.opaque);
  return maps;
}
