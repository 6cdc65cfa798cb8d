// The pipelines. Each wires the same WGSL functions into passes, and gives the maps and the inked opaque picture.
import type { FrameContext, GBufferTargets } from '../../../passes/common/context.ts';
import { addGbuffer } from '../../../passes/geometry/gbuffer.ts';
import { addForward } from '../../../passes/lighting/forward.ts';
import { addMerged } from '../../../passes/lighting/merged.ts';
import { addShade } from '../../../passes/lighting/shade.ts';
import { addShadeEdges } from '../../../passes/lighting/shade-edges.ts';
import { addEdges } from '../../../passes/lines/edges.ts';
import { addEdgesOver } from '../../../passes/lines/edges-over.ts';
import type { TextureHandle } from '../../graph/types.ts';
import type { PipelineName } from '../../scene/names.ts';

type Wiring = (context: FrameContext) => { maps: GBufferTargets; image: TextureHandle };

const deferredMaps = (context: FrameContext) => addGbuffer(context, 'gbuffer', Boolean(context.switches.hasSurfaces));
/** Forward shading reads its own textures, so only lines of the surface's colour need that target. */
const forwardMaps = (context: FrameContext) =>
  addGbuffer(context, 'maps', Boolean(context.switches.hasSurfaces && context.switches.hasSurfaceInk));

export const wirings: Record<PipelineName, Wiring> = {
  'two-pass'(context) {
    const maps = deferredMaps(context);
    return { maps, image: context.lines === 'none' ? addShade(context, maps) : addShadeEdges(context, maps) };
  },

  'three-pass'(context) {
    const maps = deferredMaps(context);
    const shaded = addShade(context, maps);
    return { maps, image: context.lines === 'none' ? shaded : addEdges(context, maps, shaded) };
  },

  'forward-two-pass'(context) {
    const maps = forwardMaps(context);
    const image = addForward(context, maps, context.lines === 'thin');
    return { maps, image: context.lines === 'wide' ? addEdges(context, maps, image) : image };
  },

  'forward-three-pass'(context) {
    const maps = forwardMaps(context);
    const image = addForward(context, maps, false);
    return { maps, image: context.lines === 'none' ? image : addEdgesOver(context, maps, image) };
  },

  merged(context) {
    const { maps, image } = addMerged(context);
    // With no surface target, a line of the surface's colour goes without its texture.
    const untextured = { ...context, switches: { ...context.switches, hasSurfaces: 0 } };
    return { maps, image: context.lines === 'none' ? image : addEdgesOver(untextured, maps, image) };
  },
};
