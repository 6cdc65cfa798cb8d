// One sample of a picture: the chosen pipeline, and the passes that only some scenes need.

import type { Blended, FrameContext, GBufferTargets } from '../../../passes/common/context.ts';
import { addGbuffer, drawFarthest, drawMaps } from '../../../passes/geometry/gbuffer.ts';
import { addBlend } from '../../../passes/lighting/blend.ts';
import { addShade } from '../../../passes/lighting/shade.ts';
import { addEdges } from '../../../passes/lines/edges.ts';
import type { TextureHandle } from '../../graph/types.ts';
import type { PipelineName, ViewName } from '../../scene/names.ts';
import { wirings } from './render-paths.ts';

const LIT: ViewName[] = ['final', 'shaded'];
const OF_MAPS: ViewName[] = ['normals', 'depth', 'ids', 'albedo'];

/** The maps of the nearest surfaces, blended or not. */
export function addNearestMaps(context: FrameContext, blended: Blended | undefined): GBufferTargets {
  const maps = addGbuffer(context, 'gbuffer', Boolean(context.switches.hasSurfaces));
  if (blended) drawMaps(context, 'blend-maps', maps, blended.all);
  return maps;
}

export function addPicture(
  context: FrameContext,
  pipeline: PipelineName,
  view: ViewName,
  blended: Blended | undefined,
): { maps: GBufferTargets; image: TextureHandle } {
  if (blended && OF_MAPS.includes(view)) {
    const maps = addNearestMaps(context, blended);
    return { maps, image: addShade(context, maps) };
  }
  const { maps, image: opaque } = wirings[pipeline](context);
  if (!blended) return { maps, image: opaque };

  // The opaque lines are drawn, so blended surfaces can take over the maps, and get their own:
  // the farthest under the blending, and the nearest over it.
  const inks = context.lines !== 'none';
  const switches = { ...context.switches, hasSurfaces: Number(Boolean(maps.surfaces)), blendedOnly: 1 };
  let image = opaque;
  if (inks && blended.layered) {
    drawFarthest(context, 'behind-maps', maps, blended.layered);
    image = addEdges({ ...context, switches }, maps, image, 'behind-');
  }
  if (LIT.includes(view)) image = addBlend(context, maps, blended.all, image);
  if (inks) {
    drawMaps(context, 'blend-maps', maps, blended.all);
    image = addEdges({ ...context, switches }, maps, image, 'blend-');
  }
  return { maps, image };
}
