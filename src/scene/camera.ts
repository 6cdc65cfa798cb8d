import { vec3n } from 'wgpu-matrix';
import { boundsOf, diagonalOf, middleOf } from '../math/bounds.ts';
import { column, frameMatrix, invert, transform, transformPoints, viewAxes } from '../math/matrix.ts';
import type { Vec3 } from '../math/vector.ts';
import { add, dot, length, radians, subtract, unit } from '../math/vector.ts';
import type { FlatScene } from './flatten.ts';
import { choose } from './placement.ts';
import { defaultsOf, layered } from './resolve.ts';
import type { ScenePose } from './scene-pose.ts';
import { type Camera, cameraSchema } from './schema/scene.ts';

/** A camera with nothing left to fit. It has `fov` or `orthoHeight`. */
export interface PlacedCamera {
  position: Vec3;
  target: Vec3;
  up: Vec3;
  fov?: number;
  orthoHeight?: number;
}

type FullCamera = Camera & Required<Pick<Camera, 'up' | 'fov' | 'azimuth' | 'elevation'>>;

/** The share of the picture's width or height that a framed scene fills. */
const FILL = 0.88;
const defaults = defaultsOf(cameraSchema);

/** Rings that hold the points however they turn about the upright line through `centre`. */
function swept(points: ArrayLike<number>, centre: Vec3): number[] {
  const [levels, spokes] = [32, 48];
  const { min, max } = boundsOf(points);
  const step = (max[1] - min[1]) / levels || 1;
  const radii = new Map<number, number>();
  for (let at = 0; at < points.length; at += 3) {
    const level = Math.round((points[at + 1] - min[1]) / step);
    radii.set(level, Math.max(radii.get(level) ?? 0, Math.hypot(points[at] - centre[0], points[at + 2] - centre[2])));
  }
  return [...radii].flatMap(([level, radius]) =>
    Array.from({ length: spokes }, (_, i) => (2 * Math.PI * i) / spokes).flatMap((angle) => [
      centre[0] + radius * Math.cos(angle),
      min[1] + level * step,
      centre[2] + radius * Math.sin(angle),
    ]),
  );
}

/** Along one view axis: where to aim, and the half-size at z = 0 of a view that narrows by `slope` toward the eye. */
function fitAxis(points: Float64Array, axis: number, slope: number, centred: boolean): [number, number] {
  let [high, low] = [-Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 3) {
    high = Math.max(high, points[at + axis] + slope * points[at + 2]);
    low = Math.max(low, -points[at + axis] + slope * points[at + 2]);
  }
  return centred ? [0, Math.max(high, low)] : [(high - low) / 2, (high + low) / 2];
}

const turntables = new WeakMap<object, { key: string; placed: PlacedCamera; axis: Vec3 }>();

/** A turntable is fitted once, at an azimuth of 0, and then only turned. */
function turnedAboutY(camera: FullCamera, aspect: number, points: ArrayLike<number>): PlacedCamera {
  const front = { ...camera, azimuth: 0 };
  const key = JSON.stringify([aspect, front]);
  let fit = turntables.get(points);
  if (fit?.key !== key) {
    const axis = camera.target ?? middleOf(boundsOf(points.length ? points : [0, 0, 0]));
    fit = { key, placed: placeCamera(front, aspect, () => points), axis };
    turntables.set(points, fit);
  }
  const turn = (point: Vec3, about: Vec3) => vec3n.rotateY<Vec3>(point, about, radians(camera.azimuth), [0, 0, 0]);
  const { placed, axis } = fit;
  return {
    ...placed,
    position: turn(placed.position, axis),
    target: turn(placed.target, axis),
    up: turn(placed.up, [0, 0, 0]),
  };
}

/** Fills in what `camera` leaves open, so that a picture of this width over height holds the `outline` points. */
export function placeCamera(given: Camera | undefined, aspect: number, outline: () => ArrayLike<number>): PlacedCamera {
  const camera = layered<FullCamera>(defaults, given);
  const { position, up, fov, orthoHeight, projection = orthoHeight ? 'orthographic' : 'perspective' } = camera;
  const flat = projection === 'orthographic';
  if (position && camera.target && (orthoHeight || !flat)) {
    return { position, target: camera.target, up, ...(flat ? { orthoHeight } : { fov }) };
  }

  const found = outline();
  if (camera.fit === 'turntable' && !position && camera.azimuth && !up[0] && !up[2]) {
    return turnedAboutY(camera, aspect, found);
  }
  const shape = found.length ? found : [0, 0, 0];
  const size = diagonalOf(boundsOf(shape)) || 1;
  let target = camera.target ?? middleOf(boundsOf(shape));
  if (position && !length(subtract(position, target))) target = add(position, [0, 0, -size]);
  const [around, above] = [radians(camera.azimuth), radians(camera.elevation)];
  const back: Vec3 = position
    ? subtract(position, target)
    : [Math.sin(around) * Math.cos(above), Math.sin(above), Math.cos(around) * Math.cos(above)];
  // From straight above, the azimuth still says which way the picture is turned.
  const overhead = !position && length(subtract(unit(up), [0, 1, 0])) < 1e-9 && Math.abs(camera.elevation) === 90;
  const top: Vec3 = overhead ? [-Math.sin(around) * back[1], 0, -Math.cos(around) * back[1]] : up;
  const axes = viewAxes(add([0, 0, 0], back, -1), top);
  const toWorld = frameMatrix(axes, target);
  const points = transformPoints(invert(toWorld), camera.fit === 'turntable' ? swept(shape, target) : shape);

  const slope = flat ? 0 : Math.tan(radians(fov) / 2) * FILL;
  const centred = Boolean(position || camera.target);
  const [x, halfWidth] = fitAxis(points, 0, slope * aspect, centred);
  const [y, halfHeight] = fitAxis(points, 1, slope, centred);
  const half = Math.max(halfWidth / aspect, halfHeight) || size;
  const lens = flat ? { orthoHeight: orthoHeight ?? (2 * half) / FILL } : { fov };
  if (position) return { position, target, up, ...lens };

  const front = boundsOf(points).max[2];
  const distance = flat ? Math.max(front, 0) + size : Math.max(half / slope, Math.max(front, 0) + 0.05 * size);
  return { position: transform(toWorld, [x, y, distance]), target: transform(toWorld, [x, y, 0]), up: top, ...lens };
}

/** The camera that an object's `useCamera` picks from its file, if one does. It aims about as far as `centre` is. */
export function fileCamera({ placements, viewer }: FlatScene, pose: ScenePose, centre: Vec3): Camera | undefined {
  if (viewer === undefined) return undefined;
  const placement = placements[viewer];
  const { object, model } = placement;
  const { node, fov, orthoHeight } = choose(model.cameras, object.useCamera ?? 0, `${object.file}: camera`);
  const matrix = pose.nodeMatrix(placement, node);
  const [position, back] = [column(matrix, 3), unit(column(matrix, 2))];
  const offset = subtract(position, centre);
  const target = add(position, back, -(Math.max(dot(offset, back), length(offset) / 2) || 1));
  const scale = length(column(placement.matrix, 1));
  return {
    position,
    target,
    up: unit(column(matrix, 1)),
    ...(orthoHeight ? { orthoHeight: orthoHeight * scale } : { fov }),
  };
}
