// Directions as a scene file's camera has them, in degrees: around y from +z toward +x, and above the horizon.
import { utils } from 'wgpu-matrix';
import { radians, type Vec3 } from './vector.ts';

export function anglesOf([x, y, z]: Vec3): { azimuth: number; elevation: number } {
  return { azimuth: utils.radToDeg(Math.atan2(x, z)), elevation: utils.radToDeg(Math.atan2(y, Math.hypot(x, z))) };
}

export function directionOf(azimuth: number, elevation: number): Vec3 {
  const [around, above] = [radians(azimuth), radians(elevation)];
  return [Math.sin(around) * Math.cos(above), Math.sin(above), Math.cos(around) * Math.cos(above)];
}
