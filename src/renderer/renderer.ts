import { checked, describeAdapter, requestDevice } from '../gpu/device.ts';
import { checkValue } from '../scene/check.ts';
import { measureVisible } from '../scene/measure-visible.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { idOf } from '../util/cache.ts';
import { InkpassError } from '../util/errors.ts';
import { CameraPlacer } from './frame/camera-placer.ts';
import { FrameExecutor } from './frame/frame-executor.ts';
import { framingSchema, requestOf } from './frame/request.ts';
import { warmUpPipelines } from './frame/warm-up.ts';
import { type ResolvedScene, resolveScene } from './gpu-scene/resolve-scene.ts';
import { updateObject } from './gpu-scene/update-object.ts';
import { Accumulator } from './output/accumulator.ts';
import { Presenter } from './output/presenter.ts';
import { SerialQueue } from './serial-queue.ts';
import type { CustomPass, Frame, FrameOptions, Renderer, RendererOptions, SceneSummary } from './types.ts';

const NO_FRAME: Frame = { passes: [], resources: [], simplified: false, cpuMs: 0, timings: Promise.resolve(null) };

/** Makes a renderer. Give it a scene with `setScene`, and then draw. */
export async function createRenderer(options: RendererOptions = {}): Promise<Renderer> {
  const { tunable = false } = options;
  const device = options.device ?? (await requestDevice(globalThis.navigator?.gpu));
  const queue = new SerialQueue(device);
  const presenter = new Presenter(device, options.canvas);
  const executor = new FrameExecutor(device);
  const cameras = new CameraPlacer();
  const accumulator = new Accumulator(device, false);
  const customPasses = new Set<{ pass: CustomPass }>();
  const listPasses = () => [...customPasses].map(({ pass }) => pass);
  let current: ResolvedScene | undefined;
  /** The scenes of stills and picks that are under way, once for each. An update leaves those as they are. */
  const pinned: (ResolvedScene | undefined)[] = [];

  function currentScene(): ResolvedScene {
    queue.refuseIfGone();
    if (!current) throw new InkpassError('there is no scene yet: await setScene first');
    return current;
  }

  async function loadReadBack() {
    const module = await import('./output/read-back.ts');
    queue.refuseIfGone();
    return module;
  }

  /** Queues a job on the scene as it is now, or else as an earlier call to `setScene` will leave it. */
  function withScene<Result>(job: (resolved: ResolvedScene) => Promise<Result>): Promise<Result> {
    let asked = current;
    pinned.push(asked);
    const unpin = () => pinned.splice(pinned.indexOf(asked), 1);
    const result = queue.take(() => {
      if (asked?.scene !== currentScene().scene) {
        unpin();
        asked = currentScene();
        pinned.push(asked);
      }
      return job(asked as ResolvedScene);
    });
    return result.finally(unpin);
  }

  async function setScene(given: Scene): Promise<SceneSummary> {
    const next = await resolveScene(device, given, current, tunable);
    // A scene that gives a size, and has no canvas, will be drawn as a still.
    const format = given.size && !options.canvas && !tunable ? undefined : presenter.format;
    const step = <Result>(work: () => Result) => {
      queue.refuseIfGone();
      return checked(device, 'setting the scene', work);
    };
    await Promise.all([
      step(() => warmUpPipelines(device, executor, next, { format })),
      next.meshes.prepare(next.flat),
      ...next.drafting.map((feature) => feature.prepare?.(next)),
    ]);
    const bounds = await step(async () => {
      // A slider that drags the parts apart is motion, like that of a live frame.
      const dragged = current !== undefined && next.flat.explode !== current.flat.explode;
      const { table } = executor.gpuScene.update(next, next.scene.time, dragged);
      const { worldBounds } = table;
      const mirrored = table.opaque.some(({ runs }) => runs.some((run) => run.mirrored));
      if (mirrored) await warmUpPipelines(device, executor, next, { format, mirrored });
      return worldBounds;
    }).catch((error) => {
      // What it uploaded may be invalid. The last scene is uploaded again when it is next drawn.
      executor.gpuScene.clear();
      throw error;
    });
    if (!queue.ended) current = next;
    return { triangles: next.flat.triangles, duration: next.flat.duration, bounds };
  }

  function render(frameOptions: FrameOptions = {}): Frame {
    const start = performance.now();
    const resolved = currentScene();
    const { sample, smooth, fullDetail, timed } = frameOptions;
    const size = presenter.sizeFor(frameOptions);
    if (size && !(size.width && size.height)) return NO_FRAME;
    const request = requestOf(resolved, cameras, 'render', frameOptions, size);
    const [width, height] = request.size;
    const region = { x: 0, y: 0, width, height };
    const target = presenter.targetFor(frameOptions, width, height);
    const picture = () =>
      JSON.stringify({ ...request, resolved: [idOf(resolved), resolved.flat.revision, customPasses.size > 0] });
    const accumulation =
      sample !== undefined && accumulator.holds(region) ? accumulator.add(picture(), sample, region) : undefined;
    const frame = executor.execute({
      request,
      region,
      accumulation,
      customPasses: listPasses(),
      target,
      smooth,
      live: sample === undefined && !fullDetail,
      timed,
    });
    const { summary, timings, simplified, pending } = frame;
    return { ...summary, timings, simplified, ...(pending && { pending }), cpuMs: performance.now() - start };
  }

  return {
    device,
    adapter: describeAdapter(device),
    setScene: (scene) => queue.take(() => setScene(scene)),
    updateObject(key, changes) {
      const resolved = currentScene();
      if (pinned.includes(resolved)) current = { ...resolved, flat: resolved.flat.copy() };
      updateObject(currentScene(), key, changes);
    },
    render,
    renderImage: (imageOptions = {}) =>
      withScene(async (resolved) => {
        const { size, samples } = resolved.scene;
        const request = requestOf(
          resolved,
          cameras,
          'renderImage',
          imageOptions,
          size ? undefined : presenter.visibleSize(),
        );
        const { defaultSamples, drawStill, emptyWarning } = await loadReadBack();
        const image = await drawStill(
          device,
          executor,
          request,
          imageOptions.samples ?? samples ?? defaultSamples(request.size),
          listPasses(),
        );
        const warning = await emptyWarning(device, executor, request, image);
        return warning ? { ...image, warnings: [warning] } : image;
      }),
    placeCamera(aspect, camera) {
      const resolved = currentScene();
      checkValue(framingSchema, { aspect, camera }, 'placeCamera');
      return cameras.place(resolved, aspect, camera, resolved.scene.time);
    },
    pick: (x, y, drawOptions = {}) =>
      withScene(async (resolved) => {
        const request = requestOf(resolved, cameras, 'pick', drawOptions, presenter.visibleSize());
        return (await loadReadBack()).pickPixel(device, executor, request, x, y);
      }),
    pickCorner: (x, y, radius, drawOptions = {}) =>
      withScene(async (resolved) => {
        const request = requestOf(resolved, cameras, 'pick', drawOptions, presenter.visibleSize());
        const { pickCorner } = await import('./output/pick-corner.ts');
        const { pickPixel } = await loadReadBack();
        return pickCorner(request, [x, y], radius, (...pixel) => pickPixel(device, executor, request, ...pixel));
      }),
    measure({ object, part, time } = {}) {
      const { flat, scene } = currentScene();
      return measureVisible(flat, time ?? scene.time, object, part);
    },
    addPass(pass) {
      const entry = { pass };
      customPasses.add(entry);
      return () => void customPasses.delete(entry);
    },
    dispose() {
      if (queue.ended) return;
      queue.ended = true;
      current = undefined;
      for (const part of [executor, accumulator, presenter]) part.destroy();
      if (!options.device) device.destroy();
    },
  };
}
