// When the frames of a turntable or a clip fall. It runs in any host.
import { InkpassError } from '../util/errors.ts';

export const maxFrames = 100_000;

const TURN_FRAMES = 36;
const TURN_SECONDS = 3;
const CLIP_FPS = 24;
/** Browsers slow a GIF that is any faster. */
export const FASTEST_FPS = 50;

export interface Motion {
  /** Plays the scene's clip. */
  clip?: boolean;
  /** Goes once around the scene: in the length of the clip, if that plays too. */
  turntable?: boolean;
  /** A clip is spread over them. */
  frames?: number;
  fps?: number;
}

export interface FrameTimes {
  /** For each frame: the clip's time in seconds if it plays, and the turn so far in degrees. */
  frames: { time?: number; turn: number }[];
  /** The rate at which a clip plays at its own speed. */
  fps: number;
}

/** `duration` is the clip's, in seconds. Its end is left out, because in a loop it is the start again. So is a turn's. */
export function frameTimes({ clip, turntable, frames, fps }: Motion, duration: number): FrameTimes {
  if (clip && duration <= 0) throw new InkpassError('has no animation, which --clip asks for');
  // Key times are 32-bit, so a clip may seem a hair longer than a whole number of frames.
  const clipFrames = () => Math.max(1, Math.ceil(duration * (fps ?? CLIP_FPS) - 1e-3));
  const length = clip ? (frames ?? clipFrames()) : turntable ? (frames ?? TURN_FRAMES) : 1;
  if (length > maxFrames) throw new InkpassError(`the clip has ${length} frames, past the limit of ${maxFrames}`);
  const clipFps = frames ? frames / duration : (fps ?? CLIP_FPS);
  return {
    frames: Array.from({ length }, (_, frame) => ({
      ...(clip && { time: frames ? (frame * duration) / frames : frame / clipFps }),
      turn: turntable ? (360 * frame) / length : 0,
    })),
    fps: clip ? clipFps : (fps ?? Math.min(length / TURN_SECONDS, 30)),
  };
}

/** A frame's length in whole ticks. The roundings do not add up, so a loop keeps its length. */
export const frameTicks = (frame: number, fps: number, ticksASecond: number): number =>
  Math.round(((frame + 1) * ticksASecond) / fps) - Math.round((frame * ticksASecond) / fps);
