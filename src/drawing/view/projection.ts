// A camera's view, in coordinates that serve both projections: X, Y, Z and W. The first three are Euclidean, and run
// right, down and away. A point shows at (X / W, Y / W) pixels from the picture's middle, and a pixel there is W long.
import { type Bounds, diagonalOf, middleOf } from '../../math/bounds.ts';
import { viewAxes } from '../../math/matrix.ts';
import { add, length, radians, subtract, type Vec3 } from '../../math/vector.ts';
import type { PlacedCamera } from '../../scene/camera.ts';

/** In perspective: the near plane's distance, as a share of the farthest point's. */
const NEAR = 1e-6;

export class Projection {
  readonly width: number;
  readonly height: number;
  readonly perspective: boolean;
  readonly eye: Vec3;
  readonly forward: Vec3;
  /** X, Y and Z for one unit of the scene. In perspective, it is also the focal length in pixels. */
  readonly scale: number;
  /** The least Z that is drawn. */
  readonly near: number;
  readonly #right: Vec3;
  readonly #down: Vec3;

  constructor(
    { position, target, up, fov = 30, orthoHeight }: PlacedCamera,
    width: number,
    height: number,
    bounds: Bounds,
  ) {
    const [right, top, back] = viewAxes(subtract(target, position), up);
    this.width = width;
    this.height = height;
    this.perspective = orthoHeight === undefined;
    this.eye = position;
    this.forward = add([0, 0, 0], back, -1);
    this.scale = height / (orthoHeight ?? 2 * Math.tan(radians(fov) / 2));
    const farthest = length(subtract(middleOf(bounds), position)) + diagonalOf(bounds) / 2;
    this.near = this.perspective ? NEAR * farthest * this.scale : 0;
    this.#right = right;
    this.#down = add([0, 0, 0], top, -1);
  }

  /** From x, y, z triples in the world to X, Y, Z, W. */
  project(positions: Float64Array): Float64Array {
    const { eye, scale, perspective } = this;
    const [[rx, ry, rz], [dx, dy, dz], [fx, fy, fz]] = [this.#right, this.#down, this.forward];
    const out = new Float64Array((positions.length / 3) * 4);
    for (let i = 0, at = 0; i < positions.length; i += 3, at += 4) {
      const x = positions[i] - eye[0];
      const y = positions[i + 1] - eye[1];
      const z = positions[i + 2] - eye[2];
      const depth = x * fx + y * fy + z * fz;
      out[at] = (x * rx + y * ry + z * rz) * scale;
      out[at + 1] = (x * dx + y * dy + z * dz) * scale;
      out[at + 2] = depth * scale;
      out[at + 3] = perspective ? depth : 1;
    }
    return out;
  }

  /** The way that the eye looks at a pixel, in the world. Not of unit length. */
  rayAt(x: number, y: number): Vec3 {
    return this.perspective
      ? add(add(this.forward, this.#right, x / this.scale), this.#down, y / this.scale)
      : this.forward;
  }

  /** Turns Z into a depth that is linear across the picture, and back. Both grow with distance. */
  screenDepth(z: number): number {
    return this.perspective ? -1 / z : z;
  }

  /** W, from Z. */
  pixelAt(z: number): number {
    return this.perspective ? z / this.scale : 1;
  }
}

/**
 * The part of a polygon where `height` is at most 0. Its vertices are lists of numbers, all of which are interpolated.
 * Those that the clip makes are added to `made`.
 */
export function clipPolygon(polygon: number[][], height: (vertex: number[]) => number, made?: number[][]): number[][] {
  const kept: number[][] = [];
  polygon.forEach((vertex, i) => {
    const following = polygon[(i + 1) % polygon.length];
    const [here, there] = [height(vertex), height(following)];
    if (here <= 0) kept.push(vertex);
    if (here > 0 === there > 0) return;
    const crossing = vertex.map((value, k) => value + ((following[k] - value) * here) / (here - there));
    kept.push(crossing);
    made?.push(crossing);
  });
  return kept;
}
