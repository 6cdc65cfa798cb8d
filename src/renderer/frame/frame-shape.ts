import type { Kernel, PassSettings } from '../../../passes/common/context.ts';
import type { Source } from '../../gpu/shader.ts';
import { type PipelineName, type ViewName, viewNames } from '../../scene/names.ts';
import { layered } from '../../scene/resolve.ts';
import { idOf } from '../../util/cache.ts';
import type { ResolvedScene } from '../gpu-scene/resolve-scene.ts';
import { shadingOf } from '../materials/shading.ts';
import type { FrameParams } from './frame-params.ts';
import type { LinePlan } from './line-plan.ts';
import { draftingOf } from './line-plan.ts';

/** All that decides a frame's graph. It is a plain value, and frames of equal shape share a plan. */
export interface FrameShape extends PassSettings {
  pipeline: PipelineName;
  view: ViewName;
  /** Whether there are blended surfaces: only the rims of cut-outs, one, several, or some that overlap themselves. */
  blending: 'none' | 'rims' | 'single' | 'layered' | 'peeled';
  occludes: boolean;
  deforms: boolean;
  /** Layers of the shadow maps, and whether they are drawn already. */
  shadows: number;
  reusesShadows: boolean;
  accumulates: boolean;
  smooth: boolean;
  target?: { format: GPUTextureFormat; usage: number };
  picks: boolean;
}

/** What a shape takes from a frame's parameters. */
export type ShapeParams = Pick<FrameParams, 'reusesShadows' | 'smooth' | 'picks'> & {
  request: Pick<FrameParams['request'], 'pipeline' | 'view' | 'kernel'>;
  region: { width: number; height: number };
  accumulation?: object;
  target?: FrameShape['target'];
};

const filters = import.meta.glob<Source>('../../../wgsl/lines/filters/*.wgsl', { eager: true, import: 'default' });
const ON_WHITE: ViewName[] = ['lines', 'line-types', 'depth'];

/** `blended` counts instances, and `kernel` is the adapter's default. */
export function shapeOf(
  resolved: ResolvedScene,
  { request, region, accumulation, target, reusesShadows = false, smooth = false, picks = false }: ShapeParams,
  { lines, handDrawn }: LinePlan,
  { blended, occludes }: { blended: number; occludes: boolean },
  kernel: Required<Kernel>,
): FrameShape {
  const { pipeline, view } = request;
  const { models, switches, shadows, deforms, peels, rims } = shadingOf(resolved);
  return {
    width: region.width,
    height: region.height,
    background: ON_WHITE.includes(view) ? [1, 1, 1, 1] : resolved.background,
    models,
    filter: filters[`../../../wgsl/lines/filters/${resolved.lines.filter}.wgsl`],
    lines,
    switches: { ...switches, view: viewNames.indexOf(view), handDrawn: Number(handDrawn || resolved.tunable) },
    kernel: request.kernel ? layered(kernel, request.kernel) : kernel,
    drafting: draftingOf(resolved, view),
    pipeline,
    view,
    blending: !blended ? (rims ? 'rims' : 'none') : peels ? 'peeled' : blended > 1 ? 'layered' : 'single',
    occludes,
    deforms: deforms && !reusesShadows,
    shadows,
    reusesShadows: reusesShadows && shadows > 0,
    accumulates: Boolean(accumulation),
    smooth,
    target: target && { format: target.format, usage: target.usage },
    picks,
  };
}

/** Sources count by identity. */
export const keyOf = (shape: FrameShape): string =>
  JSON.stringify({ ...shape, models: shape.models.map(idOf), filter: idOf(shape.filter) });
