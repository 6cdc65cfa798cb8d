// Small scenes whose every pixel has a known position and normal.
import { afterAll } from 'vitest';
import { vec3d as vec3 } from 'wgpu-matrix';
import { createRenderer } from '../../src/renderer/renderer.ts';
import { testDevice } from './gpu.ts';

export const { dot } = vec3;
export const unit = (v) => [...vec3.normalize(v)];
export const cross = (a, b) => [...vec3.cross(a, b)];
export const scaled = (v, k) => v.map((x) => x * k);
export const sum = (...vectors) => [0, 1, 2].map((c) => vectors.reduce((total, v) => total + v[c], 0));

export const decode = (c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
export const toByte = (c) => 255 * (c <= 0.0031308 ? 12.92 * c : 1.055 * Math.min(c, 1) ** (1 / 2.4) - 0.055);

let shared = null;
export async function stageRenderer() {
  shared ??= await createRenderer({ device: await testDevice() });
  return shared;
}
afterAll(() => shared?.dispose());

/** One sample a pixel and no lines, unless the scene or the options say otherwise. */
export async function draw(scene, width, height = width, options = {}) {
  const renderer = await stageRenderer();
  await renderer.setScene({ lines: false, ...scene });
  return renderer.renderImage({ width, height, samples: 1, ...options });
}

export const pixel = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];

export const pixels = (image) =>
  Array.from({ length: image.width * image.height }, (_, i) => {
    const [x, y] = [i % image.width, Math.floor(i / image.width)];
    return { x, y, rgb: pixel(image, x, y) };
  });

/** The largest difference between two lists of numbers. */
export const gap = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

/** How far bytes are from linear light. */
export const errorOf = (bytes, linear) => gap(bytes, linear.map(toByte));

/** A white directional light that lies toward `toward`. */
export const sun = (toward, more = {}) => ({ type: 'directional', direction: scaled(toward, -1), ...more });

/** Looks down −z at the square from −1 to 1. */
export const front = { position: [0, 0, 5], target: [0, 0, 0], orthoHeight: 2 };

/** The point at z = 0 that a pixel of a square image shows to `front`. */
export const pointAt = (x, y, size) => [(2 * x + 1) / size - 1, 1 - (2 * y + 1) / size, 0];

/** The square that `front` sees. Its texture coordinates run from `from` at the top left to `to`. */
export const square = (from = 0, to = 1) => ({
  positions: Float32Array.of(-1, 1, 0, -1, -1, 0, 1, -1, 0, 1, 1, 0),
  normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1),
  uvs: Float32Array.of(from, from, from, to, to, to, to, from),
  indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
});

/** An image of bytes from `texel(x, y)`, which gives three or four. */
export const picture = (width, height, texel) => ({
  width,
  height,
  data: Uint8Array.from(
    Array.from({ length: width * height }, (_, i) =>
      [...texel(i % width, Math.floor(i / width)), 255].slice(0, 4),
    ).flat(),
  ),
});

/**
 * Draws a row of unit spheres, one for each material, seen orthographically from `view`.
 * Gives each sphere's pixels with their world normals, out to `reach` of its radius.
 */
export async function drawSpheres(materials, scene, { view = [0, 0, 1], size = 41, reach = 0.97, ...options } = {}) {
  const right = unit(cross([0, 1, 0], view));
  const up = cross(view, right);
  const objects = materials.map((material, i) => {
    return { shape: 'sphere', detail: 96, material, position: scaled(right, 2 * i + 1 - materials.length) };
  });
  const camera = { position: scaled(view, 5), target: [0, 0, 0], orthoHeight: 2 };
  const image = await draw({ camera, objects, ...scene }, size * materials.length, size, options);
  const spheres = materials.map(() => []);
  for (const { x, y, rgb } of pixels(image)) {
    const [a, b] = pointAt(x % size, y, size);
    if (Math.hypot(a, b) > reach) continue;
    const normal = sum(scaled(right, a), scaled(up, b), scaled(view, Math.sqrt(1 - a * a - b * b)));
    spheres[Math.floor(x / size)].push({ normal, rgb });
  }
  return spheres;
}

/** Radians: for a sphere's facets, the rasteriser's snapping of vertices, and the G-buffer's packing. */
const SLACK = 0.005;
const nudges = [[0, 0, 0], ...[0, 1, 2].flatMap((c) => [SLACK, -SLACK].map((by) => [0, 0, 0].with(c, by)))];

/** The first few samples that are over 2 of 255 from what `formula(normal)` gives for any normal within the slack. */
export function misfits(samples, formula) {
  if (!samples.length) throw new Error('there are no samples');
  return samples
    .filter(({ normal, rgb }) => !(errorOf(rgb, formula(normal)) <= 2))
    .map(({ normal, rgb }) => ({ normal, rgb, near: nudges.map((by) => formula(unit(sum(normal, by))).map(toByte)) }))
    .filter(
      ({ rgb, near }) => !rgb.every((got, c) => near.some((w) => got >= w[c] - 2) && near.some((w) => got <= w[c] + 2)),
    )
    .slice(0, 3)
    .map(
      ({ normal, rgb, near }) => `at normal ${normal.map((x) => x.toFixed(3))}: ${rgb}, not ${near[0].map(Math.round)}`,
    );
}

export const distinct = (samples) => new Set(samples.map(({ rgb }) => `${rgb}`));
