import { mat4d } from 'wgpu-matrix';
import { draw, pixel } from '../../support/stage.ts';

/** Pixels a side. `front` sees from −1 to 1, so a unit is half of this. */
export const SIDE = 160;
export const front = { position: [0, 0, 5], target: [0, 0, 0], orthoHeight: 2 };

export const columnOf = (x) => Math.floor(((1 + x) * SIDE) / 2);
export const rowOf = (y) => Math.floor(((1 - y) * SIDE) / 2);
export const colorAt = (image, x, y) => pixel(image, columnOf(x), rowOf(y));

/** From 0 to 1, in a picture of lines. */
export const inkAt = (image, column, row) => 1 - pixel(image, column, row)[0] / 255;

export const look = (scene, view, options = {}) => draw({ camera: front, view, ...scene }, SIDE, SIDE, options);

/** Outward, with eight vertices. */
export function block(min, max) {
  const corner = (i) => [0, 1, 2].map((axis) => ((i >> axis) & 1 ? max : min)[axis]);
  const quads = ['0462', '1375', '0154', '2673', '0231', '4576'];
  return {
    positions: Float32Array.from([0, 1, 2, 3, 4, 5, 6, 7].flatMap(corner)),
    indices: Uint32Array.from(quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d])),
  };
}

export const cube = (half) => block([-half, -half, -half], [half, half, half]);
export const insideOut = (mesh) => ({ ...mesh, indices: mesh.indices.toReversed() });

export const joined = (a, b) => ({
  positions: Float32Array.of(...a.positions, ...b.positions),
  indices: Uint32Array.of(...a.indices, ...b.indices.map((index) => index + a.positions.length / 3)),
});

/** A scene of one file with these nodes. */
export const withModel = (model, object = {}) => ({
  objects: [{ file: 'model.glb', ...object }],
  assets: { models: { 'model.glb': model } },
});

export const moved = (by) => [...mat4d.translation(by)];

/** A mesh whose one joint has moved it by `by`. */
export function skinned(mesh, by) {
  const count = mesh.positions.length / 3;
  const weights = Float32Array.from({ length: 4 * count }, (_, i) => (i % 4 ? 0 : 1));
  return {
    nodes: [
      { parts: [{ mesh: { ...mesh, joints: new Uint16Array(4 * count), weights } }], skin: 0 },
      { translation: by },
    ],
    skins: [{ joints: [1], inverseBind: Float32Array.from(moved([0, 0, 0])) }],
  };
}
