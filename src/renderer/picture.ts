// One sample of a picture: the chosen pipeline, and the passes that only some scenes need.
import { addBlend } from '../../passes/blend.ts';
import type { Drawable, FrameContext, Maps } from '../../passes/context.ts';
import { addEdges } from '../../passes/edges.ts';
import { addGbuffer, drawMaps } from '../../passes/gbuffer.ts';
import { addShade } from '../../passes/shade.ts';
import type { TextureHandle } from '../graph/types.ts';
import type { PipelineName, ViewName } from '../scene/names.ts';
import { wirings } from './wirings.ts';

const LIT: ViewName[] = ['final', 'shaded'];
const OF_MAPS: ViewName[] = ['normals', 'depth', 'ids', 'albedo'];

/** The maps of the nearest surfaces, blended or not. */
export function addNearestMaps(context: FrameContext, blended: Drawable | undefined): Maps {
  const maps = addGbuffer(context, 'gbuffer', Boolean(context.switches.hasSurfaces));
  if (blended) drawMaps(context, 'blend-maps', maps, blended);
  return maps;
}

export function addPicture(
  context: FrameContext,
  pipeline: PipelineName,
  view: ViewName,
  blended: Drawable | undefined,
): { maps: Maps; image: TextureHandle } {
  if (blended && OF_MAPS.includes(view)) {
    const maps = addNearestMaps(context, blended);
    return { maps, image: addShade(context, maps) };
  }
  const { maps, image: opaque } = wirings[pipeline](context);
  if (!blended) return { maps, image: opaque };

  const image = LIT.includes(view) ? addBlend(context, maps, blended, opaque) : opaque;
  if (context.lines === 'none') return { maps, image };
  // The opaque lines are drawn, so the nearest blended surface can take over the maps, and get its own.
  drawMaps(context, 'blend-maps', maps, blended);
  const switches = { ...context.switches, hasSurfaces: Number(Boolean(maps.surfaces)), blendedOnly: 1 };
  return { maps, image: addEdges({ ...context, switches }, maps, image, 'blend-') };
}
