// The camera and the moment of each frame.

import type { Vec3 } from '../../math/vector.ts';
import type { ImageOptions, PlacedCamera, Renderer } from '../../renderer/types.ts';
import type { Camera, Scene } from '../../scene/schema/scene.ts';
import { InkpassError } from '../../util/errors.ts';
import { given, maxFrames, type RenderFlags } from './flags.ts';

const RADIANS = Math.PI / 180;

function anglesOf({ position, target }: PlacedCamera) {
  const [x, y, z] = position.map((value, axis) => value - target[axis]);
  const [azimuth, elevation] = [Math.atan2(x, z), Math.atan2(y, Math.hypot(x, z))].map((angle) => angle / RADIANS);
  return { azimuth, elevation, distance: Math.hypot(x, y, z) };
}

/** Swings a camera about its target, at the same distance. `turn` is in degrees, on top of the flags. */
function orbit(placed: PlacedCamera, flags: RenderFlags, turn = 0): Camera {
  const { target, fov, orthoHeight } = placed;
  const { distance, ...from } = anglesOf(placed);
  let { position, up } = placed;
  if (flags.azimuth !== undefined || flags.elevation !== undefined || flags.turntable) {
    const azimuth = ((flags.azimuth ?? from.azimuth) + turn) * RADIANS;
    const elevation = (flags.elevation ?? from.elevation) * RADIANS;
    const toward = (pitch: number): Vec3 => [
      Math.sin(azimuth) * Math.cos(pitch),
      Math.sin(pitch),
      Math.cos(azimuth) * Math.cos(pitch),
    ];
    position = toward(elevation).map((value, axis) => target[axis] + value * distance) as Vec3;
    up = toward(elevation + Math.PI / 2);
  }
  const pose = { position, target, up };
  if (flags.fov !== undefined) return { ...pose, fov: flags.fov };
  if (fov === undefined || orthoHeight !== undefined) return { ...pose, orthoHeight };
  // The orthographic view shows as much at the target as the perspective one did.
  return flags.ortho ? { ...pose, orthoHeight: 2 * distance * Math.tan((fov * RADIANS) / 2) } : { ...pose, fov };
}

/** The flags' changes to a camera that frames the scene by itself. */
function reframe(camera: Camera = {}, { azimuth, elevation, fov, ortho, turntable }: RenderFlags): Camera {
  const result = { ...camera, ...given({ azimuth, elevation, fov }) };
  if (fov !== undefined) delete result.orthoHeight;
  if (fov !== undefined || ortho) result.projection = ortho ? 'orthographic' : 'perspective';
  if (turntable) result.fit = 'turntable';
  return result;
}

/** A clip's end is left out, because in a loop it is the start again. So is a turn's. */
function frameTimes({ clip, turntable, frames, fps = 24 }: RenderFlags, duration: number): (number | undefined)[] {
  if (!clip) return Array.from({ length: turntable ? (frames ?? 36) : 1 });
  if (duration <= 0) throw new InkpassError('has no animation, which --clip asks for');
  // Key times are 32-bit, so a clip may seem a hair longer than a whole number of frames.
  const length = frames ?? Math.max(1, Math.ceil(duration * fps - 1e-3));
  if (length > maxFrames) throw new InkpassError(`the clip has ${length} frames, past the limit of ${maxFrames}`);
  return Array.from({ length }, (_, frame) => (frames ? (frame * duration) / frames : frame / fps));
}

/** What to draw of the scene that `renderer` holds, whose longest clip lasts `duration` seconds. */
export function planShots(renderer: Renderer, scene: Scene, duration: number, flags: RenderFlags): ImageOptions[] {
  const times = frameTimes(flags, duration);
  const moved = [flags.azimuth, flags.elevation, flags.fov, flags.ortho, flags.turntable].some((x) => x !== undefined);
  if (!moved) return times.map((time) => given({ time }));

  const [width, height] = scene.size ?? [1, 1];
  const fixed = scene.camera?.position || scene.objects.some((object) => object.useCamera !== undefined);
  const framing = fixed ? undefined : reframe(scene.camera, flags);
  if (framing && !flags.turntable) return times.map((time) => given({ time, camera: framing }));
  const placed = renderer.placeCamera(width / height, framing);
  const start = framing ? { ...flags, azimuth: framing.azimuth } : flags;
  return times.map((time, frame) =>
    given({ time, camera: orbit(placed, start, flags.turntable ? (360 * frame) / times.length : 0) }),
  );
}
