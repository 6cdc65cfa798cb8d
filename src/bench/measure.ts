import { checked } from '../gpu/device.ts';
import { createRenderer } from '../renderer/renderer.ts';
import type { Renderer } from '../renderer/types.ts';
import { resolveSettings } from '../scene/resolve.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Experiment, Measurement, Sample, Series } from './experiment.ts';
import { addSamples, toSample } from './sample.ts';
import { roundOrder, roundsFor } from './schedule.ts';
import { thumbnail } from './thumbnail.ts';

/** The first round compiles and allocates. The second shows how long a round takes. */
const WARM_UP_ROUNDS = 2;
/** A real GPU needs a moment of load to raise its clocks. */
const WARM_UP_MS = 200;
/** A renderer frees targets that 8 frames have not used. With 4 variants, at most 6 frames pass between uses. */
const VARIANTS_A_RENDERER = 4;

export interface Session {
  device: GPUDevice;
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

interface Contestant {
  renderer: Renderer;
  series: Series;
}

/** Variants of one scene share a renderer, and so its meshes. Each renderer is added to `made` at once. */
async function prepare(experiment: Experiment, session: Session, made: Renderer[]): Promise<Contestant[]> {
  const open = new Map<Scene, { renderer: Renderer; triangles: number; users: number }>();
  const contestants: Contestant[] = [];
  for (const variant of experiment.variants) {
    const scene = variant.scene ?? experiment.scene;
    let shared = open.get(scene);
    if (!shared || shared.users === VARIANTS_A_RENDERER) {
      const renderer = await createRenderer({ device: session.device });
      made.push(renderer);
      shared = { renderer, triangles: (await renderer.setScene(scene)).triangles, users: 0 };
      open.set(scene, shared);
      await session.checkpoint();
    }
    shared.users++;
    const { lines } = resolveSettings(scene);
    const filter = lines ? lines.filter : 'none';
    contestants.push({
      renderer: shared.renderer,
      series: { variant, triangles: shared.triangles, filter, targets: [], samples: [] },
    });
  }
  return contestants;
}

/** The queue is idle before each frame, so no frame overlaps another. */
async function drawSample({ renderer, series }: Contestant, { width, height }: Experiment): Promise<Sample> {
  const { pipeline, kernel, repeat = 1 } = series.variant;
  const samples: Sample[] = [];
  for (let i = 0; i < repeat; i++) {
    const start = performance.now();
    const [frame, wallMs] = await Promise.all([
      // A frame that the device refuses takes no time, and would win.
      checked(renderer.device, 'drawing a frame', () =>
        renderer.render({ width, height, pipeline, kernel, timed: true }),
      ),
      renderer.device.queue.onSubmittedWorkDone().then(() => performance.now() - start),
    ]);
    samples.push(toSample(await frame.timings, wallMs, frame.cpuMs));
    series.targets = frame.resources.map(({ name, format, bytes }) => ({ name, format, bytes }));
  }
  return addSamples(samples);
}

export async function measure(experiment: Experiment, session: Session): Promise<void> {
  const renderers: Renderer[] = [];
  try {
    const contestants = await prepare(experiment, session, renderers);
    let roundsDrawn = 0;
    const drawRound = async () => {
      const samples: Sample[] = [];
      for (const index of roundOrder(contestants.length, roundsDrawn++)) {
        samples[index] = await drawSample(contestants[index], experiment);
        await session.checkpoint();
      }
      return samples;
    };

    const image = await thumbnail(contestants[0].renderer, experiment, session.thumbnailSide);

    await drawRound();
    const warmingSince = performance.now();
    while (roundsDrawn < WARM_UP_ROUNDS || performance.now() - warmingSince < WARM_UP_MS) await drawRound();
    const roundMs = (performance.now() - warmingSince) / (roundsDrawn - 1);
    const rounds = session.frames ?? roundsFor(session.seconds, roundMs, contestants.length);

    session.onStart({ experiment, series: contestants.map(({ series }) => series), thumbnail: image });
    for (let round = 1; round <= rounds; round++) {
      for (const [index, sample] of (await drawRound()).entries()) contestants[index].series.samples.push(sample);
      session.onProgress(round / rounds);
    }
  } finally {
    for (const renderer of renderers) renderer.dispose();
  }
}
