// Where a mesh's lines belong in a picture, from its triangles alone.
import { frameMatrix, invert, transformPoints, viewAxes } from '../../src/math/matrix.ts';
import { radians, subtract, type Vec3 } from '../../src/math/vector.ts';
import { next } from '../../src/mesh/adjacency.ts';
import { cosine, halfEdgesOf } from '../../src/mesh/half-edge-mesh.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import type { PlacedCamera } from '../../src/scene/camera.ts';

/** Points in pixels, about half a pixel apart. */
export interface Truth {
  /** Visible folds of 45° or more, and contours that stand 10 pixel sizes clear of what is behind them. */
  required: number[][];
  /** Those, and every other visible contour, and fold of 20° or more. */
  allowed: number[][];
}

const BIN = 8;

/** Gives the nearness of the nearest triangle at a point. `screen` has x, y and a nearness that is affine on screen. */
function nearnessAt(screen: Vec3[], indices: Uint32Array): (x: number, y: number) => number {
  const bins = new Map<number, number[]>();
  const binAt = (x: number, y: number) => Math.floor(y / BIN) * 4096 + Math.floor(x / BIN);
  for (let face = 0; face < indices.length; face += 3) {
    const [xs, ys] = [0, 1].map((axis) =>
      [0, 1, 2].map((i) => Math.floor(screen[indices[face + i]][axis] / BIN) * BIN),
    );
    for (let y = Math.min(...ys); y <= Math.max(...ys); y += BIN) {
      for (let x = Math.min(...xs); x <= Math.max(...xs); x += BIN) {
        if (!bins.get(binAt(x, y))?.push(face)) bins.set(binAt(x, y), [face]);
      }
    }
  }
  return (x, y) => {
    let nearest = -Infinity;
    for (const face of bins.get(binAt(x, y)) ?? []) {
      const [a, b, c] = [screen[indices[face]], screen[indices[face + 1]], screen[indices[face + 2]]];
      const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
      const u = ((x - a[0]) * (c[1] - a[1]) - (y - a[1]) * (c[0] - a[0])) / area;
      const v = ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / area;
      if (u >= 0 && v >= 0 && u + v <= 1) nearest = Math.max(nearest, a[2] + u * (b[2] - a[2]) + v * (c[2] - a[2]));
    }
    return nearest;
  };
}

/** Pixels for each scene unit at the camera's target, in a square picture. */
export const pixelsPerUnit = ({ position, target, fov = 0, orthoHeight }: PlacedCamera, side: number) =>
  side / (orthoHeight ?? 2 * Math.hypot(...subtract(target, position)) * Math.tan(radians(fov) / 2));

/** The mesh lies in front of the eye, and in the picture. A `round` one needs only its contours. */
export function trueLines(mesh: Mesh, camera: PlacedCamera, side: number, round = false): Truth {
  const toView = invert(frameMatrix(viewAxes(subtract(camera.target, camera.position), camera.up), camera.position));
  const inView = transformPoints(toView, mesh.positions);
  const away = Math.hypot(...subtract(camera.target, camera.position));
  const scale = pixelsPerUnit(camera, side);
  // Nearness grows by about 1 for each pixel size toward the eye.
  const screen = Array.from({ length: inView.length / 3 }, (_, i): Vec3 => {
    const [x, y, z] = inView.subarray(i * 3, i * 3 + 3);
    const zoom = camera.orthoHeight ? scale : (scale * away) / -z;
    return [side / 2 + x * zoom, side / 2 - y * zoom, camera.orthoHeight ? z * scale : zoom * away];
  });
  const nearest = nearnessAt(screen, mesh.indices);
  const { corners, twins, folds } = halfEdgesOf(mesh);
  const facesEye = (edge: number) => {
    const [a, b, c] = [edge, next(edge), next(next(edge))].map((corner) => screen[corners[corner]]);
    return (b[0] - a[0]) * (c[1] - a[1]) < (b[1] - a[1]) * (c[0] - a[0]);
  };

  const truth: Truth = { required: [], allowed: [] };
  for (let edge = 0; edge < corners.length; edge++) {
    if (twins[edge] > edge) continue;
    const contour = twins[edge] < 0 || facesEye(edge) !== facesEye(twins[edge]);
    if (!contour && folds[edge] > cosine(20)) continue;
    const [from, to] = [screen[corners[edge]], screen[corners[next(edge)]]];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const [dx, dy] = [(to[1] - from[1]) / length / 4, (from[0] - to[0]) / length / 4];
    for (let step = 0.25; step < length; step += 0.5) {
      const [x, y, near] = from.map((start, i) => start + ((to[i] - start) * step) / length);
      if (nearest(x, y) > near + 0.05) continue;
      truth.allowed.push([x, y]);
      const clear = near - Math.min(nearest(x + dx, y + dy), nearest(x - dx, y - dy)) > 10;
      if (clear || (!round && folds[edge] <= cosine(44.9))) truth.required.push([x, y]);
    }
  }
  return truth;
}
