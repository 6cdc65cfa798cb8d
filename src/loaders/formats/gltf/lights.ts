// KHR_lights_punctual's lux and candela, in the scene file's units.
import { vec3d } from 'wgpu-matrix';
import { poseModel } from '../../../animation/pose.ts';
import type { Vec3 } from '../../../math/vector.ts';
import type { Model } from '../../../scene/model.ts';
import { clamp } from '../../parsing/numbers.ts';
import type { Gltf } from './schema.ts';

type Punctual = NonNullable<NonNullable<Gltf['extensions']>['KHR_lights_punctual']>['lights'][number];
export type PlacedLight = { node: number; light: Punctual };

/** A point light stops growing brighter at this level, well past white. */
const CEILING = 4;
const SAMPLES = 256;

const degrees = (radians: number) => clamp((radians * 180) / Math.PI, 0, 90);

/**
 * There is no tone mapping, and real lights are thousands of lux. So where the well-lit part of the model would be far
 * past white, all lights are dimmed alike until it is white.
 */
function exposure(model: Model, lights: PlacedLight[]): number {
  const { world } = poseModel(model, undefined, 0);
  const parts = model.nodes.flatMap(({ parts = [] }, node) =>
    parts.map(({ mesh }) => ({ node, positions: mesh.positions })),
  );
  if (!parts.length) return 1;
  const levels = Array.from({ length: SAMPLES }, (_, i) => {
    const { node, positions } = parts[Math.floor((i * parts.length) / SAMPLES)];
    // Steps of the golden ratio spread evenly over any number of vertices.
    const at = 3 * Math.floor(((i * 0.618034) % 1) * (positions.length / 3));
    const point = vec3d.transformMat4(positions.subarray(at, at + 3), world[node]);
    const falloff = ({ node, light }: PlacedLight) =>
      light.type === 'directional' ? 1 : vec3d.distanceSq(point, world[node].subarray(12, 15));
    return lights.reduce((sum, placed) => sum + placed.light.intensity / Math.PI / falloff(placed), 0);
  });
  const bright = Float64Array.from(levels).sort()[Math.floor(SAMPLES * 0.75)];
  return bright > 2 && bright < Infinity ? 1 / bright : 1;
}

export function convertLights(model: Model, lights: PlacedLight[]): Model['lights'] {
  const scale = exposure(model, lights) / Math.PI;
  return lights.map(({ node, light: { type, color, intensity, range, spot } }) => {
    const level = clamp(intensity * scale, 0, 1e15);
    const common = { node, type, color: color.map((x) => clamp(x)) as Vec3, intensity: level };
    if (type === 'directional' || !level) return common;
    return {
      ...common,
      intensity: CEILING,
      attenuation: [0, 0, Math.min(CEILING / level, 1e15)],
      ...(range !== undefined && range > 0 && { range }),
      ...(type === 'spot' && { innerAngle: degrees(spot.innerConeAngle), outerAngle: degrees(spot.outerConeAngle) }),
    };
  });
}
