// Meshes whose lines are known from their geometry, and measures of ink.
import { readTexture } from '../../src/gpu/readback.ts';
import { draw } from '../support/stage.ts';

export const meshOf = (points, triangles) => ({
  positions: Float32Array.from(points.flat()),
  indices: Uint32Array.from(triangles.flat()),
});

/** Each four points are one face. */
export const quads = (...points) =>
  meshOf(
    points,
    points.flatMap((_, i) =>
      i % 4
        ? []
        : [
            [i, i + 1, i + 2],
            [i, i + 2, i + 3],
          ],
    ),
  );

export const corners = (left, bottom, right, top, z = 0) => [
  [left, bottom, z],
  [right, bottom, z],
  [right, top, z],
  [left, top, z],
];
export const sheet = (...sides) => quads(...corners(...sides));

/** One unit is one pixel, and the origin is the image's middle. */
export const headOn = (side) => ({ position: [0, 0, 10 * side], target: [0, 0, 0], orthoHeight: side });

/** The `lines` view of a square image, 1 px wide unless the scene says. */
export const drawInk = (scene, side = 64, options = {}) =>
  draw({ camera: headOn(side), ...scene, lines: { width: 1, ...scene.lines } }, side, side, {
    view: 'lines',
    ...options,
  });

export const inkAt = ({ data, width }, x, y) => 1 - data[4 * (y * width + x)] / 255;
export const totalInk = ({ data }) => data.reduce((sum, value, i) => (i % 4 ? sum : sum + 1 - value / 255), 0);
const indicesTo = (count) => [...Array(count).keys()];
/** The columns of a row that have any ink, and the rows of a column. */
export const inkedInRow = (image, y) => indicesTo(image.width).filter((x) => inkAt(image, x, y) > 0);
export const inkedInColumn = (image, x) => indicesTo(image.height).filter((y) => inkAt(image, x, y) > 0);

/** How many pixels differ by more than `tolerance` in some channel. */
export function differing(a, b, tolerance = 0) {
  let count = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    if ([0, 1, 2, 3].some((c) => Math.abs(a.data[at + c] - b.data[at + c]) > tolerance)) count++;
  }
  return count;
}

/** Smooth and hard-edged shapes that hide each other in part. */
export const stillLife = (material = {}) => ({
  camera: { position: [2, 2.5, 7], target: [0, 0, 0], fov: 35 },
  objects: [
    { shape: 'torus', material: { color: '#d04030', ...material }, rotation: [50, 0, 20] },
    { shape: 'box', material: { shading: 'blinn-phong', color: '#3070d0' }, position: [1.2, -0.4, -1.5], scale: 0.8 },
    { shape: 'sphere', material: { shading: 'cartoon', color: '#40b050' }, position: [-1.3, 0.3, -1] },
  ],
});

/** What `render` leaves in a texture, after a frame for each of `frames`. */
export async function drawToTexture(renderer, { width, height, format = 'rgba8unorm', usage = 0 }, frames = [{}]) {
  const { device } = renderer;
  const target = device.createTexture({
    size: [width, height],
    format,
    usage: usage | GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
  });
  const passes = frames.map((options) => renderer.render({ target, ...options }).passes.map(({ name }) => name));
  const data = new Uint8Array(width * height * 4);
  await readTexture(device, target, { x: 0, y: 0, width, height }, 4, (row, y) => data.set(row, y * width * 4));
  target.destroy();
  return { width, height, data, passes };
}
