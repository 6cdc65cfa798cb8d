// The lights of one frame: in view space, and listed by the tiles that they reach.
import layouts from '../../../wgsl/lighting/light.wgsl?layout';
import { Structs, type StructValues } from '../../gpu/struct.ts';
import { invert, multiply, transform } from '../../math/matrix.ts';
import { add, subtract } from '../../math/vector.ts';
import { createFootprint, inFrustum } from '../culling/frustum.ts';
import { Grid } from '../culling/tiles.ts';
import type { View } from '../culling/view.ts';
import type { InstanceTable } from '../gpu-scene/instance-table.ts';
import type { ResolvedLight } from './resolve-lights.ts';
import { shadowView } from './shadow-view.ts';
import { type Glow, listByTile } from './tiled-light-lists.ts';

export interface FrameLights {
  lights: ArrayBuffer;
  lists?: Uint32Array;
  /** Room that spares a moving camera from growing their buffer. */
  listBytes: number;
  /** By layer of the shadow maps. */
  shadowViews: View[];
  /** Its part of the `Frame` struct. */
  uniforms: StructValues;
}

/** Light tiles grow until the screen has no more than this many, which bounds the lists. */
const MOST_TILES = 16_384;

/** Whether tile lists are worth their cost. It does not depend on any light's numbers. */
export const wantsLightTiles = (lights: ResolvedLight[]): boolean =>
  lights.filter(({ position }) => position).length > 4;

function inWorld(light: ResolvedLight, { toWorld }: View): ResolvedLight {
  if (!light.followsCamera) return light;
  return {
    ...light,
    position: light.position && transform(toWorld, light.position),
    direction: transform(toWorld, light.direction, 0),
  };
}

/** `smallestTile` is in pixels a side, and a power of two. */
export function packLights(
  given: ResolvedLight[],
  view: View,
  table: InstanceTable,
  smallestTile: number,
): FrameLights {
  const tiled = wantsLightTiles(given);
  const everywhere: ResolvedLight[] = [];
  const listed: ResolvedLight[] = [];
  const unseen: ResolvedLight[] = [];
  const glows: Glow[] = [];
  for (const light of given.map((one) => inWorld(one, view))) {
    if (!tiled || !light.position || !Number.isFinite(light.reach)) {
      everywhere.push(light);
      continue;
    }
    const at = subtract(light.position, table.centre);
    const box = { min: add(at, [1, 1, 1], -light.reach), max: add(at, [1, 1, 1], light.reach) };
    const footprint = createFootprint();
    // A light out of sight is still packed, for vertices that are out of sight too.
    if (!inFrustum(view.toClip, box, 0, footprint)) unseen.push(light);
    else if (footprint.right - footprint.left > 2 && footprint.top - footprint.bottom > 2) everywhere.push(light);
    else {
      listed.push(light);
      glows.push({ centre: transform(view.toView, at), reach: light.reach, footprint });
    }
  }

  const structs = new Structs(layouts.Light, given.length);
  const shadowViews: View[] = [];
  [...everywhere, ...listed, ...unseen].forEach((light, i) => {
    const { position, color, intensity, attenuation, range, cone, shadowLayer } = light;
    const axis = transform(view.toView, light.direction, 0);
    const place = position ? transform(view.toView, subtract(position, table.centre)) : subtract([0, 0, 0], axis);
    structs.set(i, {
      position: place,
      color,
      intensity,
      radiance: add([0, 0, 0], color, intensity),
      attenuation,
      inverseRangeSquared: position ? (range ?? Infinity) ** -2 : -1,
      axis,
      cone,
      shadowLayer,
    });
    if (shadowLayer < 0) return;
    const seen = shadowView(light, table);
    shadowViews[shadowLayer] = seen;
    structs.set(i, { toShadow: multiply(seen.toClip, invert(view.toView)), shadowTexel: seen.pixelSize });
  });

  const lightTileShift = Math.max(
    Math.log2(smallestTile),
    Math.ceil(Math.log2((view.width * view.height) / MOST_TILES) / 2),
  );
  const grid = new Grid(view.width, view.height, 2 ** lightTileShift);
  return {
    lights: structs.bytes,
    lists: tiled ? listByTile(view, 2 ** lightTileShift, glows, everywhere.length) : undefined,
    listBytes: tiled ? Math.min(4 * (grid.across * grid.down + 1) * (given.length + 1), 2 ** 22) : 0,
    shadowViews,
    uniforms: {
      lightCount: given.length,
      globalLights: everywhere.length,
      lightTileShift,
      lightTilesAcross: grid.across,
    },
  };
}
