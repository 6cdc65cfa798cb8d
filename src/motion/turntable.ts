import { anglesOf, directionOf } from '../math/spherical.ts';
import { add, length, subtract } from '../math/vector.ts';
import type { PlacedCamera } from '../scene/camera.ts';

/**
 * Swings a camera about its target, at the same distance: to the angles that are given, and then by `turn` around y.
 * All are in degrees. One that was placed with `fit: 'turntable'` holds the scene all the way round.
 */
export function swing(
  camera: PlacedCamera,
  turn: number,
  to: { azimuth?: number; elevation?: number } = {},
): PlacedCamera {
  const offset = subtract(camera.position, camera.target);
  const from = anglesOf(offset);
  const [azimuth, elevation] = [(to.azimuth ?? from.azimuth) + turn, to.elevation ?? from.elevation];
  const position = add(camera.target, directionOf(azimuth, elevation), length(offset));
  return { ...camera, position, up: directionOf(azimuth, elevation + 90) };
}
