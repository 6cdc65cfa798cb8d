// Plan, the third step of a frame: from its shape to a compiled graph. It makes no GPU call.
import type { GBufferTargets, PassContext } from '../../../passes/common/context.ts';
import type { FrameData } from '../../../passes/common/frame-data.ts';
import { addDeform } from '../../../passes/geometry/deform.ts';
import { addOcclusionRecall } from '../../../passes/geometry/occlusion.ts';
import { addPick } from '../../../passes/geometry/pick.ts';
import { addShadow } from '../../../passes/geometry/shadows.ts';
import { addAccumulate } from '../../../passes/post/accumulate.ts';
import { addPresent } from '../../../passes/post/present.ts';
import { describePlan } from '../../graph/describe.ts';
import { Graph, type Plan } from '../../graph/graph.ts';
import type { GraphSummary, ResourceHandle, TextureHandle } from '../../graph/types.ts';
import { SHADOW_SIZE } from '../lights/shadow-view.ts';
import type { FrameShape } from './frame-shape.ts';
import { addNearestSurfaces, addScenePasses } from './scene-passes.ts';

export interface FramePlan extends Pick<PassContext, 'programs' | 'geometryPrograms'> {
  plan: Plan<FrameData>;
  output: ResourceHandle;
  summary: GraphSummary;
}

/** Adds a user's passes, and gives the image that they leave. */
export type PlanExtension = (graph: Graph<FrameData>, image: TextureHandle, targets: GBufferTargets) => TextureHandle;

function addOutput(context: PassContext, shape: FrameShape, extend?: PlanExtension): ResourceHandle {
  if (shape.picks) return addPick(context, addNearestSurfaces(context, shape));
  const { graph, width, height } = context;
  const drawn = addScenePasses(context, shape);
  let image = extend?.(graph, drawn.image, drawn.targets) ?? drawn.image;
  if (shape.accumulates) image = addAccumulate(context, image);
  if (!shape.target) return image;

  const target = { ...shape.target, width, height };
  if (!shape.smooth && graph.adopt(image, target, (data) => data.target)) return image;
  const output = graph.importTexture('target', target, (data) => data.target);
  addPresent(context, image, output, { smooth: shape.smooth, everywhere: Boolean(extend) });
  return output;
}

export function planFrame(shape: FrameShape, extend?: PlanExtension): FramePlan {
  const graph = new Graph<FrameData>();
  const context: PassContext = { ...shape, graph, programs: [], geometryPrograms: [] };
  if (shape.deforms) addDeform(context);
  if (shape.shadows) {
    const size = { format: 'depth32float', width: SHADOW_SIZE, height: SHADOW_SIZE, layers: shape.shadows } as const;
    context.shadowMaps = graph.importTexture('shadow-maps', size, (data) => data.shadowMaps, shape.reusesShadows);
    if (!shape.reusesShadows)
      for (let layer = 0; layer < shape.shadows; layer++) addShadow(context, context.shadowMaps, layer);
  }
  if (shape.occludes) context.occlusion = addOcclusionRecall(context);
  const output = addOutput(context, shape, extend);
  const plan = graph.plan(output);
  return {
    plan,
    output,
    summary: describePlan(plan),
    programs: context.programs,
    geometryPrograms: context.geometryPrograms,
  };
}
