// A scene's lights in one form, whichever way they were given.

import { column, transform } from '../../math/matrix.ts';
import type { Vec3 } from '../../math/vector.ts';
import { add, radians, unit } from '../../math/vector.ts';
import { linearColor } from '../../scene/color.ts';
import type { FlatScene } from '../../scene/flatten.ts';
import { isVisible } from '../../scene/placement.ts';
import type { Settings } from '../../scene/resolve.ts';
import type { ScenePose } from '../../scene/scene-pose.ts';
import type { Light } from '../../scene/schema/light.ts';
import { InkpassError } from '../../util/errors.ts';
import { limits } from '../../util/limits.ts';

export interface ResolvedLight {
  /** Whether `position` and `direction` are in view space, and not the world's. */
  followsCamera: boolean;
  /** A directional light has none. */
  position?: Vec3;
  direction: Vec3;
  color: Vec3;
  intensity: number;
  attenuation: Vec3;
  range?: number;
  /** Degrees. Only a spot has it. */
  outerAngle?: number;
  /** As `Light.cone` in wgsl/lighting/light.wgsl. */
  cone: [number, number];
  /** Beyond this distance it can be left out. */
  reach: number;
  /** Its layer of the shadow maps, or −1. */
  shadowLayer: number;
}

export interface Lighting {
  lights: ResolvedLight[];
  /** How many of them cast shadows. */
  shadows: number;
  ambient: Vec3;
  /** The lights' colours, averaged by intensity. */
  meanColor: Vec3;
}

/** All the light that may be left out at one point: under two steps of 8-bit sRGB at black, and less elsewhere. */
const NEGLIGIBLE = 1 / 2000;

/** Where `brightness` has fallen to `floor`. */
function fadesAt([c1, c2, c3]: Vec3, brightness: number, floor: number): number {
  const excess = Math.max(brightness / floor - c1, 0);
  return excess && (2 * excess) / (c2 + Math.sqrt(c2 * c2 + 4 * c3 * excess));
}

function resolveLight(light: Exclude<Light, { type: 'ambient' }>, count: number, shadowLayer: number): ResolvedLight {
  const { intensity = 1, space } = light;
  const color = linearColor(light.color ?? '#ffffff');
  const resolved: ResolvedLight = {
    followsCamera: space === 'camera',
    direction: light.type === 'point' ? [0, 0, -1] : unit(light.direction),
    color,
    intensity,
    attenuation: [1, 0, 0],
    cone: [0, 1],
    reach: Infinity,
    shadowLayer,
  };
  if (light.type === 'directional') return resolved;
  const { position, range, attenuation = resolved.attenuation } = light;
  const reach = Math.min(
    range ?? Infinity,
    fadesAt(attenuation, intensity * Math.max(...color, 1), NEGLIGIBLE / count),
  );
  Object.assign(resolved, { position, range, attenuation, reach });
  if (light.type === 'point') return resolved;
  const { outerAngle = 30, innerAngle = 0.75 * outerAngle } = light;
  const [inner, outer] = [innerAngle, outerAngle].map((angle) => Math.cos(radians(angle)));
  const scale = 1 / Math.max(inner - outer, 1e-5);
  return { ...resolved, outerAngle, cone: [scale, -outer * scale] };
}

/** A hidden light stays in the list, dark, so that hiding it compiles nothing. */
function fileLights({ placements, lit }: FlatScene, pose: ScenePose): Light[] {
  return lit.flatMap((index) =>
    (placements[index].model.lights ?? []).map(({ node, ...light }) => {
      const matrix = pose.nodeMatrix(placements[index], node);
      const intensity = isVisible(placements[index], node) ? light.intensity : 0;
      return { ...light, intensity, position: column(matrix, 3), direction: transform(matrix, [0, 0, -1], 0) } as Light;
    }),
  );
}

export function resolveLights(settings: Settings, flat: FlatScene, pose: ScenePose): Lighting {
  const all = [...settings.lights, ...fileLights(flat, pose)];
  if (all.length > limits.lights) throw new InkpassError(`scene: has more than the limit of ${limits.lights} lights`);
  let ambient = linearColor(settings.ambient);
  let shadows = 0;
  const lights: ResolvedLight[] = [];
  for (const light of all) {
    if (light.type === 'ambient') ambient = add(ambient, linearColor(light.color ?? '#ffffff'), light.intensity);
    else lights.push(resolveLight(light, all.length, light.type !== 'point' && light.shadows ? shadows++ : -1));
  }
  if (shadows > limits.shadowLights) {
    throw new InkpassError(`scene: lights: more than the limit of ${limits.shadowLights} cast shadows`);
  }
  const total = lights.reduce((sum, { intensity }) => sum + intensity, 0);
  const meanColor = lights.reduce<Vec3>((sum, { color, intensity }) => add(sum, color, intensity / total), [0, 0, 0]);
  return { lights, shadows, ambient, meanColor: total ? meanColor : [1, 1, 1] };
}
