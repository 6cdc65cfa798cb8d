// Decides when to draw: one quick frame for each change, then samples that refine it, then nothing.
import { computed, effect, signal } from '@preact/signals';
import type { Frame, FrameOptions, Renderer } from 'inkpass';
import { FramePacer } from '../../browser/frame-pacer.ts';
import { recordFrame } from '../speed/frames.ts';
import { tab } from '../state/layout.ts';
import { tellError } from '../state/messages.ts';
import { sceneQueue, shown } from '../state/store.ts';
import { rightSceneQueue, rightShown } from './comparison-renderer.ts';
import { canvases, renderer } from './device.ts';
import { stageSize } from './size.ts';

/** For a scene that gives no `samples` of its own. */
const SAMPLES = 16;

/** Refining waits for this long a rest, so that it never delays the next step of a drag. */
const REST_MS = 120;

/** Draws plain frames without end, for the timing chart. */
export const continuous = signal(false);

/** Draws nothing, while the benchmark has the GPU. */
export const paused = signal(false);

/** True once the picture is fully refined. */
export const finished = signal(false);

const timed = computed(() => tab.value === 'speed');

/** The next frame: the quick one after an edit or a motion, a sample by its number, or none. */
let step: 'edit' | 'motion' | number | undefined;
let changedAt = 0;
let requested = false;

const pacer = computed(() => renderer.value && new FramePacer(renderer.value.device.queue));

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

function draw(left: Renderer, pacing: FramePacer): void {
  const right = rightSceneQueue.ready.value;
  const shrink = step === 'motion' && pacing.slow && !timed.value ? 2 : 1;
  const quality = continuous.value ? {} : typeof step === 'number' ? { sample: step } : { smooth: true };
  const next = typeof step === 'number' ? step + 1 : 0;
  step = continuous.value ? 'edit' : next < (shown.value?.scene.samples ?? SAMPLES) ? next : undefined;

  const frames = [drawSide(left, canvases[0], shrink, quality)];
  if (right) frames.push(drawSide(right, canvases[1], shrink, quality));
  recordFrame(frames[0], timed.value);
  void pacing.submitted(frames, shrink).then(() => {
    finished.value = step === undefined && pacing.idle;
  });
}

function tick(): void {
  requested = false;
  const left = sceneQueue.ready.value;
  const pacing = pacer.value;
  if (!left || !pacing || paused.value) return;
  const refining = typeof step === 'number';
  const due = !refining || performance.now() - changedAt > REST_MS;
  try {
    if (due && pacing.ready(!refining)) draw(left, pacing);
  } catch (error) {
    step = undefined;
    tellError('The picture cannot be drawn', error);
  }
  request();
}

function request(): void {
  if (requested || step === undefined) return;
  requested = true;
  requestAnimationFrame(tick);
}

function restart(cause: 'edit' | 'motion'): void {
  step = cause;
  changedAt = performance.now();
  finished.value = false;
  request();
}

export function keepDrawing(): void {
  // Made as soon as there is a device, while its queue is still idle.
  effect(() => void pacer.value);
  const motion = computed(() => JSON.stringify(viewOptions()));
  effect(() => {
    void motion.value;
    restart('motion');
  });
  const causes = [shown, rightShown, sceneQueue.ready, rightSceneQueue.ready, stageSize, continuous, paused, timed];
  effect(() => {
    for (const cause of causes) void cause.value;
    restart('edit');
  });
}
