import type { Blended, FrameContext, Kernel } from '../../passes/context.ts';
import { addDeform } from '../../passes/deform.ts';
import { TILE } from '../../passes/kernel.ts';
import { addShadow } from '../../passes/shadows.ts';
import { BindGroups } from '../gpu/bindings.ts';
import { describeAdapter } from '../gpu/device.ts';
import { Pipelines } from '../gpu/pipelines.ts';
import type { Region } from '../gpu/readback.ts';
import type { Source } from '../gpu/shader.ts';
import { describePlan } from '../graph/describe.ts';
import { encodePlan } from '../graph/encode.ts';
import { Graph } from '../graph/graph.ts';
import { TexturePool } from '../graph/pool.ts';
import { Timer } from '../graph/timer.ts';
import type { TextureHandle } from '../graph/types.ts';
import { type FilterName, type ViewName, viewNames } from '../scene/names.ts';
import { layered } from '../scene/resolve.ts';
import { packLights } from './lights/pack.ts';
import type { Request } from './request.ts';
import { sampleOffset } from './samples.ts';
import { SceneGroup } from './scene-group.ts';
import { planStrokes } from './strokes.ts';
import { TileSet } from './tiles.ts';
import type { Frame } from './types.ts';
import { createView, type View } from './view.ts';

const filters = import.meta.glob<Source>('../../wgsl/filters/*.wgsl', { eager: true, import: 'default' });
const filterSources = (name: FilterName) =>
  (name === 'laplacian5' ? [name] : ['common', name]).map((file) => filters[`../../wgsl/filters/${file}.wgsl`]);

const ON_WHITE: ViewName[] = ['lines', 'line-types', 'depth'];

/** The part of a request that one frame draws. */
export interface Shot {
  request: Request;
  region: Region;
  sample?: number;
  /** Frames of one series, after its first, find the shadows and the deformed meshes as that one left them. */
  series?: { token: object; goesOn: boolean };
  timed?: boolean;
  /** Compiles what a frame with such lines could need, and submits nothing. */
  rehearse?: 'thin' | 'wide';
}

/** Adds a frame's passes, and gives its output. */
export type Wire = (context: FrameContext, blended: Blended | undefined) => TextureHandle;

/** Sets up frames, and runs their graphs. It owns whatever one frame hands on to the next. */
export class Painter {
  readonly #device: GPUDevice;
  readonly #tunable: boolean;
  readonly #kernel: Required<Kernel>;
  readonly #bindGroups: BindGroups;
  readonly #sceneGroup: SceneGroup;
  readonly #pool: TexturePool;
  readonly #timer: Timer;
  #series?: object;

  constructor(device: GPUDevice, tunable: boolean) {
    this.#device = device;
    this.#tunable = tunable;
    // docs/performance.md gives the reasons.
    this.#kernel = describeAdapter(device).software
      ? { form: 'column', workgroup: 8, fetch: 'storage' }
      : { form: 'pixel', workgroup: 8, fetch: 'sampled' };
    this.#bindGroups = new BindGroups(device);
    this.#sceneGroup = new SceneGroup(device, this.#bindGroups);
    this.#pool = new TexturePool(device);
    this.#timer = new Timer(device);
  }

  /** `output` is valid until the next frame. */
  paint(shot: Shot, wire: Wire): { frame: Frame; output: GPUTexture; view: View } {
    const start = performance.now();
    const { context, blended, view } = this.#setUp(shot);
    const output = wire(context, blended);
    const plan = context.graph.plan(output);
    const stopwatch = shot.timed ? this.#timer.start(plan.steps.map(({ pass }) => pass.name)) : undefined;
    try {
      const encoder = this.#device.createCommandEncoder({ label: 'frame' });
      const textures = encodePlan(encoder, plan, this.#pool, stopwatch?.querySet);
      stopwatch?.resolve(encoder);
      const commands = encoder.finish();
      const cpuMs = performance.now() - start;
      if (!shot.rehearse) this.#device.queue.submit([commands]);
      const frame = { ...describePlan(plan), cpuMs, timings: stopwatch?.read() ?? Promise.resolve(null) };
      return { frame, output: textures.get(output) as GPUTexture, view };
    } catch (error) {
      stopwatch?.cancel();
      throw error;
    }
  }

  #setUp({ request, region, sample = 0, series, rehearse }: Shot) {
    const { scene, size } = request;
    const { width, height } = region;
    const { stage, lighting } = scene.at(request.time);
    const [dx, dy] = sampleOffset(sample);
    const view = createView(request.camera, stage.arrangement, size, { ...region, x: region.x + dx, y: region.y + dy });
    const { lines, handDrawn, margin, ...strokes } = planStrokes(scene, request.view, size[1]);

    const sight = { view, tiles: new TileSet(width, height, margin) };
    const opaque = rehearse ? stage.rehearsal(false) : stage.opaque(sight);
    const anyBlend = rehearse && this.#tunable ? stage.rehearsal(true) : undefined;
    const blended = anyBlend ? { all: anyBlend, layered: anyBlend } : stage.blended(sight);
    const tiles = sight.tiles.list();
    const lights = packLights(lighting.lamps, view, stage.arrangement);
    const { ambient, meanColor: lightColor } = lighting;
    const background = ON_WHITE.includes(request.view) ? [1, 1, 1, 1] : scene.background;
    const uniforms = {
      background,
      ...scene.uniforms,
      ...view.uniforms,
      ...lights.uniforms,
      ...strokes,
      ambient,
      lightColor,
      tileCount: tiles.length,
    };
    this.#sceneGroup.write(uniforms, lights, tiles, Math.ceil(width / TILE) * Math.ceil(height / TILE));

    const kept = Boolean(series?.goesOn) && series?.token === this.#series;
    this.#series = series?.token;
    const graph = new Graph();
    const shadowMaps = this.#sceneGroup.shadowMaps(lighting.shadows);
    const context: FrameContext = {
      graph,
      pipelines: Pipelines.of(this.#device),
      bindGroups: this.#bindGroups,
      width,
      height,
      background,
      models: scene.models,
      filter: filterSources(scene.lines.filter),
      lines: lines === 'none' ? lines : (rehearse ?? lines),
      switches: {
        ...scene.switches,
        view: viewNames.indexOf(request.view),
        handDrawn: Number(handDrawn || this.#tunable),
      },
      kernel: layered(this.#kernel, request.kernel),
      tileCount: tiles.length,
      opaque,
      shadowMaps: shadowMaps && graph.importTexture('shadow-maps', shadowMaps, { array: true, filled: kept }),
      sceneGroup: (shadows) => this.#sceneGroup.group(scene, shadows),
    };
    if (!kept && scene.deformers.length) addDeform(context, scene.deformers);
    for (const [layer, seen] of kept ? [] : lights.shadowViews.entries()) {
      const casters = rehearse ? opaque : stage.opaque({ view: seen, bothSides: true });
      addShadow(
        context,
        context.shadowMaps as TextureHandle,
        layer,
        casters,
        this.#sceneGroup.group(scene, undefined, layer),
      );
    }
    return { context, blended, view };
  }

  /** Frees the render targets, which the next frame makes again. */
  release(): void {
    this.#pool.clear();
  }

  destroy(): void {
    this.release();
    this.#sceneGroup.destroy();
    this.#timer.destroy();
  }
}
