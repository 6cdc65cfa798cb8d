import { vec3d } from 'wgpu-matrix';
import { createRenderer } from '../renderer/renderer.ts';
import type { Renderer } from '../renderer/types.ts';
import { pensOf, widestOf } from '../scene/pens.ts';
import { resolveMaterial, resolveSettings, styleOf } from '../scene/resolve.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { type Contestant, drawSample } from './draw-sample.ts';
import type { Experiment, Measurement, Sample } from './experiment.ts';
import { framesToTime, type WallClock } from './queue-latency.ts';
import { detectRounding } from './rounded-clock.ts';
import { durationsOf, mostlyTimed } from './sample.ts';
import { roundOrder, roundsFor } from './schedule.ts';
import { thumbnail } from './thumbnail.ts';

/** A real GPU needs a moment of load to raise its clocks. */
const WARM_UP_MS = 200;
/** A renderer frees targets that 8 frames have not used. With 4 variants, at most 6 frames pass between uses. */
const VARIANTS_A_RENDERER = 4;

export interface Session {
  device: GPUDevice;
  wallClock: WallClock;
  frames?: number;
  seconds: number;
  /** Pixels. */
  thumbnailSide: number;
  /** Throws if the run is to end. */
  checkpoint(): Promise<void>;
  /** From 0 to 1. */
  onProgress(fraction: number): void;
  /** Called before the first measured round. `measurement` then grows by whole rounds, so it outlives a failure. */
  onStart(measurement: Measurement): void;
}

/** What a pixel measures in the scene, at the camera's target. A line width in scene units is named by it. */
function pixelSize(renderer: Renderer, { width, height }: Experiment): number {
  const { position, target, fov = 0, orthoHeight } = renderer.placeCamera(width / height);
  return (orthoHeight ?? 2 * vec3d.distance(position, target) * Math.tan((fov * Math.PI) / 360)) / height;
}

/** Variants of one scene share a renderer, and so its meshes. Each renderer is added to `made` at once. */
async function prepare(experiment: Experiment, session: Session, made: Renderer[]): Promise<Contestant[]> {
  const open = new Map<Scene, { renderer: Renderer; triangles: number; users: number }>();
  const contestants: Contestant[] = [];
  for (const variant of experiment.variants) {
    const scene = variant.scene ?? experiment.scene;
    let shared = open.get(scene);
    if (!shared || shared.users === VARIANTS_A_RENDERER) {
      const renderer = await createRenderer({ device: session.device, tunable: experiment.smooth });
      made.push(renderer);
      shared = { renderer, triangles: (await renderer.setScene(scene)).triangles, users: 0 };
      open.set(scene, shared);
      await session.checkpoint();
    }
    shared.users++;
    const { lines } = resolveSettings(scene);
    const filter = lines ? lines.filter : 'none';
    const lineWidth = widestOf(pensOf(lines, resolveMaterial(styleOf(scene), {}, true)))(
      experiment.height,
      pixelSize(shared.renderer, experiment),
    );
    contestants.push({
      renderer: shared.renderer,
      series: { variant, triangles: shared.triangles, filter, lineWidth, targets: [], samples: [] },
    });
  }
  return contestants;
}

export async function measure(experiment: Experiment, session: Session): Promise<void> {
  const { device, wallClock } = session;
  const { width, height, smooth } = experiment;
  const renderers: Renderer[] = [];
  // The format and the usage that most canvases have.
  const canvas = { size: { width, height }, format: 'bgra8unorm', usage: GPUTextureUsage.RENDER_ATTACHMENT } as const;
  const target = smooth ? device.createTexture({ label: 'benchmark target', ...canvas }) : undefined;
  try {
    const contestants = await prepare(experiment, session, renderers);
    const options = target ? { target, smooth } : { width, height, fullDetail: true };
    let roundsDrawn = 0;
    let framesPerSample = 1;
    const drawRound = async () => {
      const samples: Sample[] = [];
      for (const index of roundOrder(contestants.length, roundsDrawn++)) {
        samples[index] = await drawSample(contestants[index], options, wallClock, framesPerSample);
        await session.checkpoint();
      }
      return samples;
    };
    /** Draws rounds for a moment, and gives their samples and the time of one. */
    const warmUp = async () => {
      const [since, rounds] = [performance.now(), [] as Sample[][]];
      do rounds.push(await drawRound());
      while (performance.now() - since < WARM_UP_MS);
      return { samples: rounds.flat(), roundMs: (performance.now() - since) / rounds.length };
    };

    const image = await thumbnail(contestants[0].renderer, experiment, session.thumbnailSide);

    // The viewer's frame is measured as it is once its levels of detail are built.
    for (const renderer of target ? renderers : []) await renderer.render(options).pending;
    // The first round compiles and allocates.
    await drawRound();
    let warm = await warmUp();
    const timed = mostlyTimed(warm.samples);
    // With the wall clock alone, a sample grows until the wait for the queue is a small part of it.
    while (!timed) {
      const frames = framesToTime(Math.min(...warm.samples.map(({ wallMs }) => wallMs)), wallClock, framesPerSample);
      if (frames === framesPerSample) break;
      framesPerSample = frames;
      warm = await warmUp();
    }
    const rounded = timed && detectRounding(durationsOf(warm.samples)) !== null;
    const rounds = session.frames ?? roundsFor(session.seconds, warm.roundMs, contestants.length, rounded);

    session.onStart({ experiment, series: contestants.map(({ series }) => series), thumbnail: image, framesPerSample });
    for (let round = 1; round <= rounds; round++) {
      for (const [index, sample] of (await drawRound()).entries()) contestants[index].series.samples.push(sample);
      session.onProgress(round / rounds);
    }
  } finally {
    target?.destroy();
    for (const renderer of renderers) renderer.dispose();
  }
}
