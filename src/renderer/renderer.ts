import { addPresent } from '../../passes/present.ts';
import { checked, describeAdapter, requestDevice, watchLoss } from '../gpu/device.ts';
import { Pipelines } from '../gpu/pipelines.ts';
import { Uploads } from '../gpu/uploads.ts';
import { InkpassError } from '../scene/errors.ts';
import { idOf } from '../scene/memo.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { add } from '../scene/space.ts';
import { Painter, type Shot, type Wire } from './painter.ts';
import { pickPixel } from './pick.ts';
import { addPicture } from './picture.ts';
import { PreparedScene, studyScene } from './prepared-scene.ts';
import { type Request, requestOf } from './request.ts';
import { Accumulator } from './samples.ts';
import { Screen } from './screen.ts';
import { drawStill } from './still.ts';
import type { CustomPass, Frame, FrameOptions, Renderer, RendererOptions, SceneSummary } from './types.ts';

const DEFAULT_SAMPLES = 8;
const NO_FRAME: Frame = { passes: [], resources: [], cpuMs: 0, timings: Promise.resolve(null) };

/** Makes a renderer. Give it a scene with `setScene`, and then draw. */
export async function createRenderer(options: RendererOptions = {}): Promise<Renderer> {
  const { tunable = false } = options;
  const device = options.device ?? (await requestDevice(globalThis.navigator?.gpu));
  const loss = watchLoss(device);
  const screen = new Screen(device, options.canvas);
  const painter = new Painter(device, tunable);
  const accumulator = new Accumulator(device, false);
  const uploads = new Uploads();
  const customPasses = new Set<{ pass: CustomPass }>();
  let current: { scene: PreparedScene; used: Set<string> } | undefined;
  let disposed = false;
  let queue: Promise<unknown> = Promise.resolve();

  function refuseIfGone(): void {
    if (disposed) throw new InkpassError('the renderer is disposed');
    loss.check();
  }

  function currentScene(): PreparedScene {
    refuseIfGone();
    if (!current) throw new InkpassError('there is no scene yet: await setScene first');
    return current.scene;
  }

  /** Jobs that await take turns, so that none frees what another is drawing. A lost device explains any failure. */
  function inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = queue.then(async () => {
      refuseIfGone();
      try {
        return await job();
      } catch (error) {
        await loss.settle();
        throw error;
      } finally {
        refuseIfGone();
      }
    });
    queue = result.catch(() => {});
    return result;
  }

  const wirePicture =
    ({ pipeline, view }: Request): Wire =>
    (context, blended) => {
      const { graph, width, height } = context;
      const { maps, image } = addPicture(context, pipeline, view, blended);
      return [...customPasses].reduce(
        (latest, { pass }) => pass({ graph, image: latest, depth: maps.depth, width, height }) ?? latest,
        image,
      );
    };

  /** Compiles ahead, and finds what only a whole shader shows. */
  function rehearse(scene: PreparedScene): void {
    const request = requestOf(scene, 'render', {
      camera: { position: [0, 0, 1], target: [0, 0, 0] },
      width: 1,
      height: 1,
    });
    const region = { x: 0, y: 0, width: 1, height: 1 };
    for (const lines of tunable ? (['thin', 'wide'] as const) : (['thin'] as const)) {
      painter.paint({ request, region, rehearse: lines }, (context, blended) => {
        const { image } = addPicture(context, request.pipeline, request.view, blended);
        if (!tunable) return image;
        const target = context.graph.createTexture('target', { format: screen.format, width: 1, height: 1 });
        addPresent(context, accumulator.add(context, image), target, lines === 'thin');
        return target;
      });
    }
  }

  async function setScene(given: Scene): Promise<SceneSummary> {
    const study = await studyScene(device, given);
    refuseIfGone();
    const used = new Set<string>();
    try {
      const scene = await checked(device, 'setting the scene', () => {
        const prepared = new PreparedScene(device, uploads.recording(used), study);
        if (tunable || study.flat.materials.some(({ values }) => values.shader)) rehearse(prepared);
        return prepared;
      });
      if (!disposed) current = { scene, used };
      const { centre, bounds } = scene.at(given.time).stage.arrangement;
      const { triangles, duration } = scene.flat;
      return { triangles, duration, bounds: { min: add(bounds.min, centre), max: add(bounds.max, centre) } };
    } finally {
      uploads.keepOnly(current?.used);
    }
  }

  function render(frameOptions: FrameOptions = {}): Frame {
    const scene = currentScene();
    const { sample, smooth = false, timed } = frameOptions;
    const size = screen.sizeFor(frameOptions);
    if (size && !(size.width && size.height)) return NO_FRAME;
    const request = requestOf(scene, 'render', frameOptions, size);
    const [width, height] = request.size;
    const target = screen.targetFor(frameOptions, width, height);
    const shot: Shot = { request, region: { x: 0, y: 0, width, height }, timed };
    if (sample !== undefined && accumulator.holds(width, height)) {
      const picture = JSON.stringify({ ...request, scene: idOf(scene) });
      Object.assign(shot, { sample, series: { token: accumulator, goesOn: accumulator.begin(picture, sample) } });
    }
    return painter.paint(shot, (context, blended) => {
      const drawn = wirePicture(request)(context, blended);
      const image = shot.series ? accumulator.add(context, drawn) : drawn;
      if (!target || (!smooth && context.graph.adopt(image, target))) return image;
      const output = context.graph.importTexture('target', target);
      addPresent(context, image, output, smooth);
      return output;
    }).frame;
  }

  /** A shader's fault is told by its file and line. */
  async function located<Result>(work: Promise<Result>): Promise<Result> {
    try {
      return await work;
    } catch (error) {
      const faults = /while (setting|drawing)/.test(String(error)) ? await Pipelines.of(device).compileErrors() : [];
      throw faults.length ? new InkpassError(faults.join('\n'), { cause: error }) : error;
    }
  }

  return {
    device,
    adapter: describeAdapter(device),
    setScene: (scene) => inTurn(() => located(setScene(scene))),
    render,
    renderImage: (imageOptions = {}) =>
      inTurn(() => {
        const scene = currentScene();
        const request = requestOf(
          scene,
          'renderImage',
          imageOptions,
          scene.scene.size ? undefined : screen.visibleSize(),
        );
        const samples = imageOptions.samples ?? scene.scene.samples ?? DEFAULT_SAMPLES;
        return located(drawStill(device, painter, request, samples, wirePicture(request)));
      }),
    placeCamera: (aspect, camera) =>
      requestOf(currentScene(), 'pick', { camera }).scene.placeCamera(aspect, camera, current?.scene.scene.time),
    pick: (x, y, drawOptions = {}) =>
      inTurn(() =>
        pickPixel(device, painter, requestOf(currentScene(), 'pick', drawOptions, screen.visibleSize()), x, y),
      ),
    addPass(pass) {
      const entry = { pass };
      customPasses.add(entry);
      return () => void customPasses.delete(entry);
    },
    dispose() {
      if (disposed) return;
      disposed = true;
      current = undefined;
      uploads.keepOnly();
      for (const part of [painter, accumulator, screen]) part.destroy();
      if (!options.device) device.destroy();
    },
  };
}
