// Short ways to place shapes. Sizes are half extents, since a shape runs from −1 to 1.
import type { Vec3 } from '../../math/vector.ts';
import type { ShapeName } from '../names.ts';
import type { SceneObject } from '../schema/scene.ts';

/** Keeps a saved scene free of long fractions. */
const round = (x: number) => Math.round(x * 1000) / 1000 + 0;
const tidy = (vector: Vec3) => vector.map(round) as Vec3;

export function part(
  shape: ShapeName,
  material: string,
  position: Vec3,
  scale: number | Vec3,
  more: Pick<SceneObject, 'rotation' | 'detail' | 'name'> = {},
): SceneObject {
  return {
    shape,
    material,
    position: tidy(position),
    scale: Array.isArray(scale) ? tidy(scale) : round(scale),
    ...more,
  };
}

/** A shape of revolution, with its own y laid along `axis`. */
export function turned(
  shape: ShapeName,
  material: string,
  axis: 'x' | 'y' | 'z',
  position: Vec3,
  [radius, halfLength]: [number, number],
  detail?: number,
): SceneObject {
  const rotation = ({ x: [0, 0, -90], y: undefined, z: [90, 0, 0] } satisfies Record<string, Vec3 | undefined>)[axis];
  const more = { ...(rotation && { rotation }), ...(detail && { detail }) };
  return part(shape, material, position, [radius, halfLength, radius], more);
}

export const bothSides = (make: (side: number) => SceneObject[]) => [1, -1].flatMap(make);

/** Calls `make` at even steps around a circle. */
export const around = (count: number, make: (cos: number, sin: number) => SceneObject[]) =>
  Array.from({ length: count }, (_, i) => (2 * Math.PI * (i + 0.5)) / count).flatMap((angle) =>
    make(Math.cos(angle), Math.sin(angle)),
  );
