// Decides when to draw: one quick frame for each change, then samples that refine it, then nothing.
import { computed, effect, signal } from '@preact/signals';
import type { Frame, FrameOptions, Renderer } from 'inkpass';
import { recordFrame } from '../speed/frames.ts';
import { tab } from '../state/layout.ts';
import { tellError } from '../state/messages.ts';
import { feeder, shown } from '../state/store.ts';
import { canvases } from './device.ts';
import { rightFeeder, rightShown } from './right-side.ts';
import { stageSize } from './size.ts';

const SAMPLES = 16;

/** Refining waits for this long a rest, so that it never delays the next step of a drag. */
const REST_MS = 90;

/** Draws plain frames without end, for the timing chart. */
export const continuous = signal(false);

/** Draws nothing, while the benchmark has the GPU. */
export const paused = signal(false);

/** True once the picture is fully refined. */
export const finished = signal(false);

const timed = computed(() => tab.value === 'speed');

/** What the next frame is: the quick one, or a sample. */
let step: 'quick' | number = 'quick';
let changedAt = 0;
let requested = false;
let framesInFlight = 0;

function request(): void {
  if (requested) return;
  requested = true;
  requestAnimationFrame(() => {
    requested = false;
    try {
      draw();
    } catch (error) {
      tellError('The picture cannot be drawn', error);
    }
  });
}

/** The camera and the moment that the picture has. */
export function viewOptions() {
  const viewpoint = shown.value?.source.viewpoint;
  return { camera: viewpoint?.camera.value, time: viewpoint?.time.value };
}

function drawSide(renderer: Renderer, canvas: HTMLCanvasElement, options: FrameOptions): Frame {
  const { width, height } = stageSize.value;
  // Setting a side clears the canvas, even to the same value.
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  return renderer.render(options);
}

function draw(): void {
  const [left, right] = [feeder.ready.value, rightFeeder.ready.value];
  if (!left || paused.value || finished.value) return;
  // Frames queued behind a slow GPU would make the picture lag behind the hand.
  if (framesInFlight >= (step === 'quick' && !left.adapter.software ? 2 : 1)) return;
  if (step !== 'quick' && performance.now() - changedAt < REST_MS) {
    request();
    return;
  }

  const quality = continuous.value ? {} : step === 'quick' ? { smooth: true } : { sample: step };
  const options = { ...viewOptions(), ...quality };
  recordFrame(drawSide(left, canvases[0], { ...options, timed: timed.value }));
  if (right) drawSide(right, canvases[1], options);
  if (!continuous.value) step = step === 'quick' ? 0 : step + 1;

  framesInFlight++;
  const done = () => {
    framesInFlight--;
    if (step === SAMPLES && framesInFlight === 0) finished.value = true;
    else request();
  };
  left.device.queue.onSubmittedWorkDone().then(done, done);
  if (step !== SAMPLES) request();
}

export function keepDrawing(): void {
  const causes = [shown, rightShown, feeder.ready, rightFeeder.ready, stageSize, continuous, paused, timed];
  effect(() => {
    for (const cause of causes) void cause.value;
    viewOptions();
    step = 'quick';
    changedAt = performance.now();
    finished.value = false;
    request();
  });
}
