import type { Blended, Drawable, FrameContext, Kernel } from '../../../passes/common/context.ts';
import { TILE } from '../../../passes/common/kernel.ts';
import { addDeform } from '../../../passes/geometry/deform.ts';
import { addShadow } from '../../../passes/geometry/shadows.ts';
import { BindGroups } from '../../gpu/bindings.ts';
import { describeAdapter } from '../../gpu/device.ts';
import { Pipelines, type Program } from '../../gpu/pipelines.ts';
import type { Source } from '../../gpu/shader.ts';
import { describePlan } from '../../graph/describe.ts';
import { encodePlan } from '../../graph/encode.ts';
import { Graph, type Plan } from '../../graph/graph.ts';
import { TexturePool } from '../../graph/pool.ts';
import { Timer } from '../../graph/timer.ts';
import type { GraphSummary, TextureHandle } from '../../graph/types.ts';
import { type FilterName, viewNames } from '../../scene/names.ts';
import { layered } from '../../scene/resolve.ts';
import { idOf, LruCache, memo } from '../../util/cache.ts';
import type { View } from '../culling/view.ts';
import type { Frame } from '../types.ts';
import type { FrameParams } from './frame-params.ts';
import { type Survey, surveyFrame } from './prepare-frame.ts';
import { SceneGroup } from './scene-bind-group.ts';

const filters = import.meta.glob<Source>('../../../wgsl/lines/filters/*.wgsl', { eager: true, import: 'default' });
const filterSources = (name: FilterName) =>
  (name === 'laplacian5' ? [name] : ['common', name]).map(
    (file) => filters[`../../../wgsl/lines/filters/${file}.wgsl`],
  );

/** Adds a frame's passes, and gives its output. */
export type Wire = (context: FrameContext, blended: Blended | undefined) => TextureHandle;

interface Wired {
  plan: Plan;
  output: TextureHandle;
  kernels: Program[];
  summary: GraphSummary;
  names: string[];
}

/** Kept for each scene: enough for the variants that a benchmark takes in turn. */
const WIRINGS = 16;

/** Sets up frames, and runs their graphs. It owns whatever one frame hands on to the next. */
export class FrameExecutor {
  readonly #device: GPUDevice;
  readonly #tunable: boolean;
  readonly #software: boolean;
  readonly #kernel: Required<Kernel>;
  readonly #bindGroups: BindGroups;
  readonly #sceneGroup: SceneGroup;
  readonly #pool: TexturePool;
  readonly #timer: Timer;
  readonly #wirings = new WeakMap<object, LruCache<Wired>>();
  #series?: object;
  /** Of the frame being encoded. */
  #survey?: Survey;

  constructor(device: GPUDevice, tunable: boolean) {
    this.#device = device;
    this.#tunable = tunable;
    this.#software = describeAdapter(device).software;
    // docs/performance.md gives the reasons.
    this.#kernel = { form: this.#software ? 'row' : 'pixel', workgroup: 8, fetch: 'sampled' };
    this.#bindGroups = new BindGroups(device);
    this.#sceneGroup = new SceneGroup(device, this.#bindGroups);
    this.#pool = new TexturePool(device);
    this.#timer = new Timer(device);
  }

  /** `output` is valid until the next frame. */
  paint(shot: FrameParams, wire: Wire): { frame: Frame; output: GPUTexture; view: View } {
    const start = performance.now();
    const { request, region, series, target } = shot;
    const survey = surveyFrame(shot, { anyBlend: this.#tunable, software: this.#software });
    this.#sceneGroup.write(survey, Math.ceil(region.width / TILE) * Math.ceil(region.height / TILE));
    const shadowMaps = this.#sceneGroup.shadowMaps(survey.lights.shadowViews.length);
    const kept = Boolean(series?.goesOn) && series?.accumulator === this.#series;
    this.#series = series?.accumulator;
    this.#survey = survey;

    const build = () => this.#wire(shot, survey, wire, shadowMaps, kept);
    const { pipeline, view, kernel, size } = request;
    const key = [
      shot.wiring,
      size,
      pipeline,
      view,
      JSON.stringify(kernel),
      kept,
      shadowMaps && idOf(shadowMaps),
    ].join();
    const wirings = memo(this.#wirings, request.scene, () => new LruCache<Wired>(WIRINGS));
    const { plan, output, summary, names } = shot.wiring === undefined ? build() : wirings.get(key, build);

    const stopwatch = shot.timed ? this.#timer.start(names) : undefined;
    try {
      const encoder = this.#device.createCommandEncoder({ label: 'frame' });
      const textures = encodePlan(encoder, plan, this.#pool, stopwatch?.querySet, target && [output, target]);
      stopwatch?.resolve(encoder);
      const commands = encoder.finish();
      const cpuMs = performance.now() - start;
      if (!shot.rehearse) this.#device.queue.submit([commands]);
      const frame = { ...summary, cpuMs, timings: stopwatch?.read() ?? Promise.resolve(null) };
      return { frame, output: textures.get(output) as GPUTexture, view: survey.view };
    } catch (error) {
      stopwatch?.cancel();
      throw error;
    } finally {
      this.#survey = undefined;
    }
  }

  /** Compiles the kernels of a frame on other threads, and draws nothing. */
  compileAhead(shot: FrameParams, wire: Wire): Promise<unknown> {
    const survey = surveyFrame(shot, { anyBlend: false, software: this.#software });
    const { kernels } = this.#wire(shot, survey, wire, undefined, false);
    return Promise.all(kernels.map((program) => Pipelines.of(this.#device).computeAhead(program)));
  }

  /** With `kept`, the shadow maps and the deformed meshes are there already. */
  #wire(
    { request, region, rehearse }: FrameParams,
    { strokes, background, blended }: Survey,
    wire: Wire,
    shadowMaps: GPUTexture | undefined,
    kept: boolean,
  ): Wired {
    const { scene } = request;
    const now = () => this.#survey as Survey;
    const current =
      (pick: (survey: Survey) => Drawable | undefined): Drawable =>
      (encoder, target) =>
        pick(now())?.(encoder, target);
    const graph = new Graph();
    const context: FrameContext = {
      graph,
      pipelines: Pipelines.of(this.#device),
      kernels: [],
      bindGroups: this.#bindGroups,
      width: region.width,
      height: region.height,
      background,
      models: scene.models,
      filter: filterSources(scene.lines.filter),
      lines: strokes.lines === 'none' ? 'none' : (rehearse ?? strokes.lines),
      switches: {
        ...scene.switches,
        view: viewNames.indexOf(request.view),
        handDrawn: Number(strokes.handDrawn || this.#tunable),
      },
      kernel: layered(this.#kernel, request.kernel),
      tileCount: () => now().tiles.length,
      opaque: current((survey) => survey.opaque),
      shadowMaps: shadowMaps && graph.importTexture('shadow-maps', shadowMaps, { array: true, filled: kept }),
      sceneGroup: (shadows, layer) => this.#sceneGroup.group(scene, shadows, layer),
    };
    if (!kept && scene.deformers.length) addDeform(context, scene.deformers);
    for (let layer = 0; !kept && context.shadowMaps && layer < (context.shadowMaps.layers ?? 0); layer++) {
      addShadow(
        context,
        context.shadowMaps,
        layer,
        current((survey) => survey.casters(layer)),
      );
    }
    const output = wire(
      context,
      blended && {
        all: current((survey) => survey.blended?.all),
        layered: blended.layered && current((survey) => survey.blended?.layered),
      },
    );
    const plan = graph.plan(output);
    return {
      plan,
      output,
      kernels: context.kernels,
      summary: describePlan(plan),
      names: plan.steps.map(({ pass }) => pass.name),
    };
  }

  destroy(): void {
    this.#pool.clear();
    this.#sceneGroup.destroy();
    this.#timer.destroy();
  }
}
