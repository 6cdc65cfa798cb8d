// What the viewer draws, and which changes bring a new picture.
import { computed, effect, signal } from '@preact/signals';
import type { Frame, FrameOptions, Renderer } from 'inkpass';
import { DrawLoop, type DrawLoopHost } from '../../browser/draw-loop.ts';
import { canvases, renderer } from '../state/device.ts';
import { tab } from '../state/layout.ts';
import { notifyError } from '../state/messages.ts';
import { sceneQueue, shown } from '../state/store.ts';
import { comparisonQueue, comparisonScene } from './comparison-renderer.ts';
import { recordFrame } from './frame-stats.ts';
import { stageSize } from './size.ts';

/** Draws plain frames without end, for the timing chart. */
export const continuous = signal(false);

/** Draws nothing, while the benchmark has the GPU. */
export const paused = signal(false);

/** True once the picture is fully refined. */
export const finished = signal(false);

const timed = computed(() => tab.value === 'speed');

let loop: DrawLoop | undefined;

/** The camera and the moment that the picture has. */
export function viewOptions() {
  const viewpoint = shown.value?.source.viewpoint;
  return { camera: viewpoint?.camera.value, time: viewpoint?.time.value };
}

function drawSide(renderer: Renderer, canvas: HTMLCanvasElement, shrink: number, options: FrameOptions): Frame {
  const [width, height] = [stageSize.value.width, stageSize.value.height].map((side) => Math.ceil(side / shrink));
  // Setting a side clears the canvas, even to the same value.
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  return renderer.render({ ...viewOptions(), ...options, timed: true });
}

const host: DrawLoopHost = {
  canDraw: () => Boolean(sceneQueue.ready.value) && !paused.value,
  draw(refinement, shrink) {
    const quality = continuous.value ? {} : refinement;
    const sides = [sceneQueue.ready.value, comparisonQueue.ready.value];
    const frames = sides.flatMap((side, i) => (side ? drawSide(side, canvases[i], shrink, quality) : []));
    recordFrame(frames[0], timed.value);
    if (continuous.value) restart('edit');
    return frames;
  },
  samples: () => shown.value?.scene.samples,
  onFinished() {
    finished.value = true;
  },
  onError: (error) => notifyError('The picture cannot be drawn', error),
};

function restart(cause: 'edit' | 'motion'): void {
  finished.value = false;
  // A frame that is timed has to be of full size.
  loop?.restart(timed.peek() ? 'edit' : cause);
}

export function startDrawLoop(): void {
  // Made as soon as there is a device, while its queue is still idle.
  effect(() => {
    loop?.stop();
    loop = renderer.value && new DrawLoop(renderer.value.device.queue, host);
    restart('edit');
  });
  const motion = computed(() => JSON.stringify(viewOptions()));
  effect(() => {
    void motion.value;
    restart('motion');
  });
  const causes = [
    shown,
    comparisonScene,
    sceneQueue.ready,
    comparisonQueue.ready,
    stageSize,
    continuous,
    paused,
    timed,
  ];
  effect(() => {
    for (const cause of causes) void cause.value;
    restart('edit');
  });
}
