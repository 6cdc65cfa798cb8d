import { addPresent } from '../../passes/post/present.ts';
import { checked, describeAdapter, requestDevice } from '../gpu/device.ts';
import { Uploads } from '../gpu/uploads.ts';
import { add } from '../math/vector.ts';
import { checkValue } from '../scene/parse.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { idOf } from '../util/cache.ts';
import { InkpassError } from '../util/errors.ts';
import { FrameExecutor, type Wire } from './frame/frame-executor.ts';
import type { FrameParams } from './frame/frame-params.ts';
import { framingSchema, type Request, requestOf } from './frame/request.ts';
import { addPicture } from './frame/scene-passes.ts';
import { compileStill, rehearse } from './frame/warm-up.ts';
import { GpuScene } from './gpu-scene/gpu-scene.ts';
import { prepareMeshes, resolveScene } from './gpu-scene/resolve-scene.ts';
import { Accumulator } from './output/accumulator.ts';
import { pickPixel } from './output/pick.ts';
import { Presenter } from './output/presenter.ts';
import { defaultSamples, drawStill } from './output/still.ts';
import { SerialQueue } from './serial-queue.ts';
import type {
  CustomPass,
  Frame,
  FrameOptions,
  ImageOptions,
  Renderer,
  RendererOptions,
  SceneSummary,
} from './types.ts';

const NO_FRAME: Frame = { passes: [], resources: [], cpuMs: 0, timings: Promise.resolve(null) };

/** Makes a renderer. Give it a scene with `setScene`, and then draw. */
export async function createRenderer(options: RendererOptions = {}): Promise<Renderer> {
  const { tunable = false } = options;
  const device = options.device ?? (await requestDevice(globalThis.navigator?.gpu));
  const turns = new SerialQueue(device);
  const screen = new Presenter(device, options.canvas);
  const painter = new FrameExecutor(device, tunable);
  const accumulator = new Accumulator(device, false);
  const uploads = new Uploads();
  const customPasses = new Set<{ pass: CustomPass }>();
  let current: { scene: GpuScene; used: Set<string> } | undefined;

  function currentScene(): GpuScene {
    turns.refuseIfGone();
    if (!current) throw new InkpassError('there is no scene yet: await setScene first');
    return current.scene;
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

  async function setScene(given: Scene): Promise<SceneSummary> {
    const study = await resolveScene(device, given);
    turns.refuseIfGone();
    const used = new Set<string>();
    try {
      const hollow = () => new GpuScene(device, uploads.recording(used), study, [], false);
      // A scene that gives a size will be drawn at it, so its kernels can compile while its meshes are prepared.
      const compiling =
        given.size &&
        !tunable &&
        checked(device, 'setting the scene', () => compileStill(painter, hollow(), accumulator));
      const [, pieces] = await Promise.all([compiling, prepareMeshes(device, study)]);
      turns.refuseIfGone();
      const scene = await checked(device, 'setting the scene', () => {
        const prepared = new GpuScene(device, uploads.recording(used), study, pieces, tunable);
        if (tunable) rehearse(painter, prepared, { accumulator, format: screen.format });
        // A user's model has compiled alone. If it fails among ours, the last scene must still stay.
        else if (study.flat.materials.some(({ values }) => values.shader)) rehearse(painter, prepared);
        return prepared;
      });
      if (!turns.ended) current = { scene, used };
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
    const everywhere = customPasses.size > 0;
    const shot: FrameParams = { request, region: { x: 0, y: 0, width, height }, everywhere, target, timed };
    if (sample !== undefined && accumulator.holds(width, height)) {
      const picture = JSON.stringify({ ...request, scene: idOf(scene), everywhere });
      shot.series = { accumulator, sample, goesOn: accumulator.begin(picture, sample) };
    }
    // A user's pass is asked again each frame, as it may declare something else.
    if (!everywhere) shot.wiring = `${target?.format} ${target?.usage} ${smooth} ${Boolean(shot.series)}`;
    return painter.paint(shot, (context, blended) => {
      const drawn = wirePicture(request)(context, blended);
      const image = shot.series ? accumulator.add(context, drawn) : drawn;
      if (!target || (!smooth && context.graph.adopt(image, target))) return image;
      const output = context.graph.importTexture('target', target);
      addPresent(context, image, output, smooth);
      return output;
    }).frame;
  }

  function renderImage(imageOptions: ImageOptions) {
    const scene = currentScene();
    const request = requestOf(scene, 'renderImage', imageOptions, scene.scene.size ? undefined : screen.visibleSize());
    const samples = imageOptions.samples ?? scene.scene.samples ?? defaultSamples(request.size);
    return drawStill(device, painter, { request, everywhere: customPasses.size > 0 }, samples, wirePicture(request));
  }

  return {
    device,
    adapter: describeAdapter(device),
    setScene: (scene) => turns.take(() => setScene(scene)),
    render,
    renderImage: (imageOptions = {}) => turns.take(() => renderImage(imageOptions)),
    placeCamera(aspect, camera) {
      const scene = currentScene();
      checkValue(framingSchema, { aspect, camera }, 'placeCamera');
      return scene.placeCamera(aspect, camera, scene.scene.time);
    },
    pick: (x, y, drawOptions = {}) =>
      turns.take(() =>
        pickPixel(device, painter, requestOf(currentScene(), 'pick', drawOptions, screen.visibleSize()), x, y),
      ),
    addPass(pass) {
      const entry = { pass };
      customPasses.add(entry);
      return () => void customPasses.delete(entry);
    },
    dispose() {
      if (turns.ended) return;
      turns.ended = true;
      current = undefined;
      uploads.keepOnly();
      for (const part of [painter, accumulator, screen]) part.destroy();
      if (!options.device) device.destroy();
    },
  };
}
