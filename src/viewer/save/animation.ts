import type { PlacedCamera, Renderer } from 'inkpass';
import { anglesOf } from '../../math/spherical.ts';
import { subtract } from '../../math/vector.ts';
import { FASTEST_FPS, frameTimes } from '../../motion/frame-times.ts';
import { swing } from '../../motion/turntable.ts';
import { duration } from '../camera/playback.ts';
import { type ImageSettings, type SavedFile, snapshot, type Task, withRenderer } from './snapshot.ts';

export interface AnimationSettings {
  format: 'gif' | 'mp4' | 'webm';
  motion: 'turntable' | 'clip' | 'both';
  /** Of a turntable with no clip. */
  seconds: number;
  fps: number;
  /** Frames the whole turn, where otherwise the camera on screen swings about its target. */
  fit: boolean;
}

const types = { gif: 'image/gif', mp4: 'video/mp4', webm: 'video/webm' };

function firstCamera(renderer: Renderer, aspect: number, fit: boolean): PlacedCamera {
  const placed = renderer.placeCamera(aspect);
  if (!fit) return placed;
  const lens = placed.orthoHeight ? ({ projection: 'orthographic' } as const) : { fov: placed.fov };
  return renderer.placeCamera(aspect, {
    ...anglesOf(subtract(placed.position, placed.target)),
    ...lens,
    fit: 'turntable',
  });
}

export async function makeAnimation(settings: ImageSettings & AnimationSettings, task: Task): Promise<SavedFile> {
  const { format, motion, seconds, fit } = settings;
  const isVideo = format !== 'gif';
  // Video stores colour for blocks of two pixels by two, and has no alpha.
  const size = settings.size.map((side) => (isVideo ? side + (side % 2) : side)) as [number, number];
  const scene = snapshot({ ...settings, size, transparent: settings.transparent && !isVideo });
  const [clip, turntable] = [motion !== 'turntable', motion !== 'clip'];
  const count = clip ? undefined : Math.max(Math.round(seconds * settings.fps), 1);
  const { frames, fps } = frameTimes(
    { clip, turntable, frames: count, fps: isVideo ? settings.fps : Math.min(settings.fps, FASTEST_FPS) },
    duration.value,
  );

  async function* draw(renderer: Renderer) {
    const first = turntable ? firstCamera(renderer, size[0] / size[1], fit) : undefined;
    for (const [done, { time, turn }] of frames.entries()) {
      task.signal.throwIfAborted();
      task.onProgress(done / frames.length);
      yield await renderer.renderImage({ time, camera: first && swing(first, turn) });
    }
  }
  const content = await withRenderer<BlobPart>(scene, task.signal, async (renderer) =>
    isVideo
      ? (await import('./video.ts')).encodeVideo(draw(renderer), fps, format, size)
      : (await import('../../motion/gif.ts')).encodeGif(draw(renderer), fps),
  );
  return { extension: format, type: types[format], content };
}
