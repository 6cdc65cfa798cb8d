// A frame goes one way: update, cull, plan, encode. Each step is handed what it needs of the earlier ones.
import type { Kernel } from '../../../passes/common/context.ts';
import { describeAdapter } from '../../gpu/device.ts';
import type { GraphSummary, Timings } from '../../graph/types.ts';
import { LruCache } from '../../util/cache.ts';
import { BackfaceCuller } from '../culling/backface-culler.ts';
import { type CullBudget, cullFrame } from '../culling/cull-frame.ts';
import { createView, type View } from '../culling/view.ts';
import { GpuScene } from '../gpu-scene/gpu-scene.ts';
import { LodStore } from '../gpu-scene/lod-store.ts';
import { CustomPassUniforms, customPassExtension } from './custom-passes.ts';
import { FrameEncoder } from './frame-encoder.ts';
import type { FrameParams } from './frame-params.ts';
import { type FrameShape, keyOf, shapeOf } from './frame-shape.ts';
import { planLines } from './line-plan.ts';
import { type FramePlan, planFrame } from './plan-frame.ts';

export interface ExecutedFrame {
  summary: GraphSummary;
  timings: Promise<Timings | null>;
  /** Valid until the next frame. */
  output: GPUTexture | GPUBuffer;
  view: View;
  simplified: boolean;
  pending?: Promise<void>;
}

/** Enough for the variants that a benchmark takes in turn, and those that `setScene` compiles. */
const PLANS = 64;

export class FrameExecutor {
  readonly gpuScene: GpuScene;
  /** The adapter's default. docs/performance.md gives the reasons, and those of the budget. */
  readonly kernel: Required<Kernel>;
  readonly #budget: CullBudget;
  readonly #plans = new LruCache<FramePlan>(PLANS);
  readonly #lods: LodStore;
  readonly #encoder: FrameEncoder;
  readonly #customUniforms: CustomPassUniforms;
  /** The picture whose shadow maps and deformed meshes are on the device. */
  #shadowsOf?: object;

  constructor(device: GPUDevice) {
    const { software } = describeAdapter(device);
    this.kernel = { form: software ? 'row' : 'pixel', workgroup: 8, fetch: 'sampled' };
    this.#budget = software
      ? { clusters: 32_768, smallestLightTile: 8, backfaces: new BackfaceCuller() }
      : { clusters: 1024, smallestLightTile: 32 };
    this.gpuScene = new GpuScene(device);
    this.#lods = new LodStore(device);
    this.#encoder = new FrameEncoder(device);
    this.#customUniforms = new CustomPassUniforms(device);
  }

  plan(shape: FrameShape): FramePlan {
    return this.#plans.get(keyOf(shape), () => planFrame(shape));
  }

  execute(given: FrameParams): ExecutedFrame {
    const { request, accumulation, customPasses } = given;
    const { resolved } = request;
    const reusesShadows = accumulation !== undefined && accumulation.picture === this.#shadowsOf;
    const params = { ...given, reusesShadows };
    this.#shadowsOf = undefined;

    const scene = this.gpuScene.update(resolved, request.time, Boolean(given.target));
    this.#lods.keepFor(scene.table);
    const lods = params.live ? this.#lods.update() : undefined;

    const finest = createView(request.camera, scene.table, request.size, params.region).leastPixelSize;
    const linePlan = planLines(resolved, request.view, request.size[1], finest);
    const visibility = cullFrame(scene, params, linePlan.margin, this.#budget, lods);
    const { view, lights, tiles, simplified } = visibility;

    const shape = shapeOf(resolved, params, linePlan, visibility, this.kernel);
    // A user's pass is asked again each frame, as it may declare something else.
    const plan = customPasses?.length
      ? planFrame(shape, customPassExtension(params, this.#customUniforms.buffer))
      : this.plan(shape);

    if (customPasses?.length) this.#customUniforms.write(params, view);
    const { ambient, meanColor } = scene.lighting;
    const own = { background: shape.background, ambient, lightColor: meanColor, tileCount: tiles.length };
    const uniforms = [
      own,
      resolved.uniforms,
      visibility.drafting.uniforms,
      linePlan.uniforms,
      view.uniforms,
      lights.uniforms,
      accumulation?.uniforms ?? {},
    ];
    const submitted = this.#encoder.submit(plan, scene, visibility, params, uniforms);
    this.#shadowsOf = accumulation?.picture;
    return { ...submitted, summary: plan.summary, view, simplified, pending: lods?.pending };
  }

  destroy(): void {
    this.gpuScene.clear();
    this.#lods.keepFor(undefined);
    this.#encoder.destroy();
    this.#customUniforms.destroy();
  }
}
