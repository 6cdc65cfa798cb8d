// Moves a placed camera. Offsets on screen are in picture heights from the picture's centre, with y up.
import { utils } from 'wgpu-matrix';
import { viewAxes } from '../math/matrix.ts';
import { anglesOf, directionOf } from '../math/spherical.ts';
import { add, cross, dot, length, radians, subtract, unit, type Vec3 } from '../math/vector.ts';
import type { PlacedCamera } from '../scene/camera.ts';

export type Offset = [x: number, y: number];

const scale = (a: Vec3, factor: number) => add([0, 0, 0], a, factor);
const clamp = (x: number, min: number, max: number) => Math.min(Math.max(x, min), max);

/** Short of the pole, where "up" has no direction on screen. */
const HIGHEST = (89.9 * Math.PI) / 180;

/** Rodrigues' formula. `axis` has unit length. */
function rotate(v: Vec3, axis: Vec3, angle: number): Vec3 {
  const turned = add(scale(v, Math.cos(angle)), cross(axis, v), Math.sin(angle));
  return add(turned, axis, dot(axis, v) * (1 - Math.cos(angle)));
}

function axesOf(camera: PlacedCamera) {
  const forward = subtract(camera.target, camera.position);
  const [right, up, back] = viewAxes(forward, camera.up);
  return { right, up, back, distance: length(forward) };
}

/** The picture's height in scene units, at a depth in front of the eye. */
const heightAt = ({ orthoHeight, fov = 30 }: PlacedCamera, depth: number) =>
  orthoHeight ?? 2 * depth * Math.tan(radians(fov) / 2);

/** Turns the eye about the target like a turntable: by `yaw` around `pole`, and by `pitch` toward it. Radians. */
export function orbit(camera: PlacedCamera, pole: Vec3, yaw: number, pitch: number): PlacedCamera {
  const { right, back, distance } = axesOf(camera);
  const axis = unit(pole);
  const elevation = Math.asin(clamp(dot(back, axis), -1, 1));
  const raised = rotate(back, right, elevation - clamp(elevation + pitch, -HIGHEST, HIGHEST));
  return { ...camera, up: pole, position: add(camera.target, rotate(raised, axis, yaw), distance) };
}

/** Slides the camera so that what is at the target's depth moves by `offset` on screen. */
export function pan(camera: PlacedCamera, [x, y]: Offset): PlacedCamera {
  const { right, up, distance } = axesOf(camera);
  const height = heightAt(camera, distance);
  const shift = add(scale(right, -x * height), up, -y * height);
  return { ...camera, position: add(camera.position, shift), target: add(camera.target, shift) };
}

/** Magnifies by `factor`, holding the point `at` still. The picture's height stays within `heights`, in scene units. */
export function zoom(camera: PlacedCamera, factor: number, [x, y]: Offset, heights: [number, number]): PlacedCamera {
  const { back, distance } = axesOf(camera);
  const height = heightAt(camera, distance);
  const shrink = clamp(height / factor, Math.min(heights[0], height), Math.max(heights[1], height)) / height;
  const moved = pan(camera, [x * (shrink - 1), y * (shrink - 1)]);
  if (camera.orthoHeight) return { ...moved, orthoHeight: camera.orthoHeight * shrink };
  return { ...moved, position: add(moved.target, back, distance * shrink) };
}

/** Makes `point` the centre of the picture and of the orbit, without turning. */
export function centreOn(camera: PlacedCamera, point: Vec3): PlacedCamera {
  const { back, distance } = axesOf(camera);
  const depth = camera.orthoHeight ? distance : dot(add(camera.position, point, -1), back);
  return { ...camera, target: point, position: add(point, back, depth) };
}

/** Changes between perspective, with this `fov`, and orthographic. What is at the target keeps its size. */
export function switchProjection(camera: PlacedCamera, fov: number): PlacedCamera {
  const { position, target, up, orthoHeight } = camera;
  const { back, distance } = axesOf(camera);
  if (!orthoHeight) return { position, target, up, orthoHeight: heightAt(camera, distance) };
  return { position: add(target, back, orthoHeight / 2 / Math.tan(radians(fov) / 2)), target, up, fov };
}

/** Where a point of the scene is on screen, or nothing if it is behind the eye. */
export function project(camera: PlacedCamera, point: Vec3): Offset | undefined {
  const { right, up, back } = axesOf(camera);
  const relative = add(point, camera.position, -1);
  const height = heightAt(camera, -dot(relative, back));
  return height > 0 ? [dot(relative, right) / height, dot(relative, up) / height] : undefined;
}

export const eyeAngles = (camera: PlacedCamera) => anglesOf(axesOf(camera).back);

/** A camera part of the way to another of the same projection. It swings around the target, and not through it. */
export function between(from: PlacedCamera, to: PlacedCamera, share: number): PlacedCamera {
  const mix = (a: number, b: number) => utils.lerp(a, b, share);
  const grow = (a: number, b: number) => a * (b / a) ** share;
  const [a, b] = [eyeAngles(from), eyeAngles(to)];
  const turn = ((b.azimuth - a.azimuth + 540) % 360) - 180;
  const back = directionOf(a.azimuth + turn * share, clamp(mix(a.elevation, b.elevation), -89.9, 89.9));
  const target = from.target.map((x, i) => mix(x, to.target[i])) as Vec3;
  const position = add(target, back, grow(axesOf(from).distance, axesOf(to).distance));
  const lens = to.orthoHeight
    ? { orthoHeight: grow(from.orthoHeight ?? to.orthoHeight, to.orthoHeight) }
    : { fov: to.fov };
  return { position, target, up: [0, 1, 0], ...lens };
}

/** Drops digits that move the picture by under a hundredth of a pixel, to keep links and scene files short. */
export function tidy(camera: PlacedCamera): PlacedCamera {
  const { distance } = axesOf(camera);
  const size = Math.min(heightAt(camera, distance), distance);
  const places = clamp(6 - Math.floor(Math.log10(size)), 0, 100);
  const round = (x: number) => Number(x.toFixed(places)) + 0;
  const { position, target, orthoHeight } = camera;
  const lens = orthoHeight ? { orthoHeight: round(orthoHeight) } : {};
  return { ...camera, ...lens, position: position.map(round) as Vec3, target: target.map(round) as Vec3 };
}
