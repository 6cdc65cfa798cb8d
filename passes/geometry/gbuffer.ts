import fragment from '../../wgsl/gbuffer/write.wgsl';
import farthest from '../../wgsl/geometry/farthest.wgsl';
import { createTarget, type GBufferTargets, type PassContext } from '../common/context.ts';
import type { DrawListName } from '../common/frame-data.ts';
import { addGeometryPass } from './geometry-pass.ts';

const targetsOf = ({ gbuffer, surfaces }: GBufferTargets) => ({
  colors: (surfaces ? [gbuffer, surfaces] : [gbuffer]).map((texture) => ({ texture })),
  texturedOnly: surfaces,
});

/** Draws more geometry into the G-buffer. */
export function drawGbuffer(context: PassContext, name: string, targets: GBufferTargets, list: DrawListName): void {
  addGeometryPass(context, { name, ...targetsOf(targets), depth: { texture: targets.depth }, list, fragment });
}

/** Draws into the G-buffer the farthest of the surfaces that lie before the opaque scene. Their depth buffer stays as it was. */
export function drawFarthest(context: PassContext, name: string, targets: GBufferTargets, list: DrawListName): void {
  addGeometryPass(context, {
    name,
    ...targetsOf(targets),
    depth: { texture: createTarget(context, 'farthest-depth', 'depth32float'), clear: 1 },
    depthState: { depthCompare: 'less-equal', depthBias: 0, depthBiasSlopeScale: 0 },
    slots: [{ sample: targets.depth }],
    list,
    fragment: farthest,
  });
}

/** Draws the opaque geometry's depth, normals and identities; and with `surfaces`, what its textures give. */
export function addGbuffer(context: PassContext, name: string, surfaces: boolean): GBufferTargets {
  const targets = {
    gbuffer: createTarget(context, 'gbuffer', 'rgba32uint'),
    surfaces: surfaces ? createTarget(context, 'surfaces', 'rgba32uint') : undefined,
    depth: createTarget(context, 'depth', 'depth32float'),
  };
  drawGbuffer(context, name, targets, 'opaque');
  return targets;
}
