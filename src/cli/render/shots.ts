// The camera and the moment of each frame.

import { length, radians, subtract } from '../../math/vector.ts';
import { frameTimes } from '../../motion/frame-times.ts';
import { swing } from '../../motion/turntable.ts';
import type { ImageOptions, PlacedCamera, Renderer } from '../../renderer/types.ts';
import type { Camera, Scene } from '../../scene/schema/scene.ts';
import { given, type RenderFlags } from './flags.ts';

/** The flags' changes to a camera that has a position. `turn` is in degrees, on top of them. */
function orbit(placed: PlacedCamera, flags: RenderFlags, turn: number): Camera {
  const swings = flags.azimuth !== undefined || flags.elevation !== undefined || flags.turntable;
  const { fov, orthoHeight, ...pose } = swings ? swing(placed, turn, flags) : placed;
  if (flags.fov !== undefined) return { ...pose, fov: flags.fov };
  if (fov === undefined || orthoHeight !== undefined) return { ...pose, orthoHeight };
  // The orthographic view shows as much at the target as the perspective one did.
  const distance = length(subtract(pose.position, pose.target));
  return flags.ortho ? { ...pose, orthoHeight: 2 * distance * Math.tan(radians(fov) / 2) } : { ...pose, fov };
}

/** The flags' changes to a camera that frames the scene by itself. */
function reframe(camera: Camera = {}, { azimuth, elevation, fov, ortho, turntable }: RenderFlags): Camera {
  const result = { ...camera, ...given({ azimuth, elevation, fov }) };
  if (fov !== undefined) delete result.orthoHeight;
  if (fov !== undefined || ortho) result.projection = ortho ? 'orthographic' : 'perspective';
  if (turntable) result.fit = 'turntable';
  return result;
}

/** What to draw of a scene whose longest clip lasts `duration` seconds. `framer` holds that scene. */
export function planShots(
  framer: Pick<Renderer, 'placeCamera'>,
  scene: Scene,
  duration: number,
  flags: RenderFlags,
): { shots: ImageOptions[]; fps: number } {
  const { frames, fps } = frameTimes(flags, duration);
  const through = (cameraAt: (turn: number) => Camera | undefined) => ({
    shots: frames.map(({ time, turn }) => given({ time, camera: cameraAt(turn) })),
    fps,
  });
  const moved = [flags.azimuth, flags.elevation, flags.fov, flags.ortho, flags.turntable].some((x) => x !== undefined);
  if (!moved) return through(() => undefined);

  const [width, height] = scene.size ?? [1, 1];
  const fixed = scene.camera?.position || scene.objects.some((object) => object.useCamera !== undefined);
  const framing = fixed ? undefined : reframe(scene.camera, flags);
  if (framing && !flags.turntable) return through(() => framing);
  const placed = framer.placeCamera(width / height, framing);
  const start = framing ? { ...flags, azimuth: framing.azimuth } : flags;
  return through((turn) => orbit(placed, start, turn));
}
