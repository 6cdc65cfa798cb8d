// One sample of a picture: the chosen render path, and the passes that only some scenes need.
import type { GBufferTargets, PassContext } from '../../../passes/common/context.ts';
import { addGbuffer, drawFarthest, drawGbuffer } from '../../../passes/geometry/gbuffer.ts';
import { addBlend } from '../../../passes/lighting/blend.ts';
import { addShade } from '../../../passes/lighting/shade.ts';
import { addEdges } from '../../../passes/lines/edges.ts';
import type { TextureHandle } from '../../graph/types.ts';
import type { ViewName } from '../../scene/names.ts';
import type { FrameShape } from './frame-shape.ts';
import { renderPaths } from './render-paths.ts';

const LIT: ViewName[] = ['final', 'shaded'];
const OF_GBUFFER: ViewName[] = ['normals', 'depth', 'ids', 'albedo'];

/** The G-buffer of the nearest surfaces, blended or not. */
export function addNearestSurfaces(context: PassContext, { blending }: FrameShape): GBufferTargets {
  const targets = addGbuffer(context, 'gbuffer', Boolean(context.switches.hasSurfaces));
  if (blending !== 'none' && blending !== 'rims') drawGbuffer(context, 'blend-maps', targets, 'clear');
  return targets;
}

export function addScenePasses(
  context: PassContext,
  shape: FrameShape,
): { targets: GBufferTargets; image: TextureHandle } {
  const { pipeline, view, blending } = shape;
  if (blending !== 'none' && OF_GBUFFER.includes(view)) {
    const targets = addNearestSurfaces(context, shape);
    return { targets, image: addShade(context, targets) };
  }
  const { targets, image: inked } = renderPaths[pipeline](context);
  const opaque = context.drafting.reduce(
    (image, passes) => passes.addPasses?.(context, targets, image) ?? image,
    inked,
  );
  if (blending === 'none') return { targets, image: opaque };

  // The opaque lines are drawn, so blended surfaces can take over the G-buffer, and get their own:
  // the farthest under the blending, and the nearest over it.
  const inks = context.lines !== 'none' && blending !== 'rims';
  const switches = { ...context.switches, hasSurfaces: Number(Boolean(targets.surfaces)), blendedOnly: 1 };
  let image = opaque;
  if (inks && blending !== 'single') {
    drawFarthest(context, 'behind-maps', targets, 'clearOuter');
    image = addEdges({ ...context, switches }, targets, image, 'behind-');
  }
  if (LIT.includes(view)) image = addBlend(context, targets, image, blending === 'peeled');
  if (inks) {
    drawGbuffer(context, 'blend-maps', targets, 'clear');
    image = addEdges({ ...context, switches }, targets, image, 'blend-');
  }
  return { targets, image };
}
