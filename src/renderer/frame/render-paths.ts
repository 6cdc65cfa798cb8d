// The five pipelines. Each wires the same WGSL functions into passes, and gives the G-buffer and the inked opaque picture.
import type { GBufferTargets, PassContext } from '../../../passes/common/context.ts';
import { addGbuffer } from '../../../passes/geometry/gbuffer.ts';
import { addForward } from '../../../passes/lighting/forward.ts';
import { addMerged } from '../../../passes/lighting/merged.ts';
import { addShade } from '../../../passes/lighting/shade.ts';
import { addShadeEdges } from '../../../passes/lighting/shade-edges.ts';
import { addEdges } from '../../../passes/lines/edges.ts';
import { addEdgesOver } from '../../../passes/lines/edges-over.ts';
import type { TextureHandle } from '../../graph/types.ts';
import type { PipelineName } from '../../scene/names.ts';

type RenderPath = (context: PassContext) => { targets: GBufferTargets; image: TextureHandle };

const deferredTargets = (context: PassContext) => addGbuffer(context, 'gbuffer', Boolean(context.switches.hasSurfaces));
/** Forward shading reads its own textures, so only lines of the surface's colour need that target. */
const forwardTargets = (context: PassContext) =>
  addGbuffer(context, 'maps', Boolean(context.switches.hasSurfaces && context.switches.hasSurfaceInk));

export const renderPaths: Record<PipelineName, RenderPath> = {
  'two-pass'(context) {
    const targets = deferredTargets(context);
    return { targets, image: context.lines === 'none' ? addShade(context, targets) : addShadeEdges(context, targets) };
  },

  'three-pass'(context) {
    const targets = deferredTargets(context);
    const shaded = addShade(context, targets);
    return { targets, image: context.lines === 'none' ? shaded : addEdges(context, targets, shaded) };
  },

  'forward-two-pass'(context) {
    const targets = forwardTargets(context);
    const image = addForward(context, targets, context.lines === 'thin');
    return { targets, image: context.lines === 'wide' ? addEdges(context, targets, image) : image };
  },

  'forward-three-pass'(context) {
    const targets = forwardTargets(context);
    const image = addForward(context, targets, false);
    return { targets, image: context.lines === 'none' ? image : addEdgesOver(context, targets, image) };
  },

  merged(context) {
    const { targets, image } = addMerged(context);
    // With no surface target, a line of the surface's colour goes without its texture.
    const untextured = { ...context, switches: { ...context.switches, hasSurfaces: 0 } };
    return { targets, image: context.lines === 'none' ? image : addEdgesOver(untextured, targets, image) };
  },
};
