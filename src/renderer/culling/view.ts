// A camera's matrices for one rectangle of an image. Depth is reversed: 1 at the near plane, and 0 for nothing.
import type { Region } from '../../gpu/readback.ts';
import type { StructValues } from '../../gpu/struct.ts';
import type { Bounds } from '../../math/bounds.ts';
import { diagonalOf, transformBounds } from '../../math/bounds.ts';
import { frameMatrix, invert, type Matrix, multiply, transform, viewAxes } from '../../math/matrix.ts';
import type { Vec3 } from '../../math/vector.ts';
import { radians, subtract } from '../../math/vector.ts';
import type { PlacedCamera } from '../../scene/camera.ts';

/** In scene space, except where it says. */
export interface View {
  perspective: boolean;
  eye: Vec3;
  forward: Vec3;
  /** Nothing nearer than this is drawn. `nearReach` is how far the near plane's corners are from the eye. */
  near: number;
  nearReach: number;
  /** At a distance of 1, in perspective. */
  pixelSize: number;
  /** At the scene's nearest point. */
  leastPixelSize: number;
  /** The view-space x and y of the rectangle's top left corner, there. */
  corner: [number, number];
  toView: Matrix;
  toClip: Float64Array;
  /** Both from view space. */
  projection: Matrix;
  toWorld: Matrix;
  /** Of the rectangle. */
  width: number;
  height: number;
  /** Its part of the `Frame` struct. */
  uniforms: StructValues;
  /** The world point that a pixel of the rectangle shows at a hardware depth. */
  pointAt(x: number, y: number, depth: number): Vec3;
}

/** `region` may lie off the pixel grid, which shifts the samples. */
export function createView(
  { position, target, up, fov = 30, orthoHeight }: PlacedCamera,
  { centre, bounds }: { centre: Vec3; bounds: Bounds },
  imageSize: [number, number],
  region: Region,
): View {
  const perspective = orthoHeight === undefined;
  const axes = viewAxes(subtract(target, position), up);
  const eye = subtract(position, centre);
  const toView = invert(frameMatrix(axes, eye));
  const toWorld = frameMatrix(axes, position);

  const seen = transformBounds(toView, bounds);
  const size = diagonalOf(bounds) || 1;
  const nearest = Math.max(-seen.max[2], 0);
  const farthest = Math.max(-seen.min[2], nearest + 1e-3 * size);
  // A float depth buffer, reversed, loses nothing to a very near plane, and needs no far one in perspective.
  const near = perspective ? Math.max(nearest / 2, 1e-7 * farthest) : Math.max(nearest - 0.01 * size, 0);
  const far = farthest + 0.01 * size;

  const pixelSize = (orthoHeight ?? 2 * Math.tan(radians(fov) / 2)) / imageSize[1];
  const { width, height } = region;
  const [left, top] = [(region.x - imageSize[0] / 2) * pixelSize, (imageSize[1] / 2 - region.y) * pixelSize];
  const [sx, sy] = [2 / (width * pixelSize), 2 / (height * pixelSize)];
  const [dx, dy] = [-1 - left * sx, 1 - top * sy];
  // biome-ignore format: one column a line
  const projection = perspective
    ? [sx, 0, 0, 0,  0, sy, 0, 0,  -dx, -dy, 0, -1,  0, 0, near, 0]
    : [sx, 0, 0, 0,  0, sy, 0, 0,  0, 0, 1 / (far - near), 0,  dx, dy, far / (far - near), 1];
  const toClip = multiply(projection, toView);

  return {
    perspective,
    eye,
    forward: subtract([0, 0, 0], axes[2]),
    near,
    nearReach: near * Math.hypot(1, (pixelSize * Math.hypot(...imageSize)) / 2),
    pixelSize,
    leastPixelSize: perspective ? pixelSize * nearest : pixelSize,
    corner: [left, top],
    toView,
    toClip,
    projection,
    toWorld,
    width,
    height,
    uniforms: {
      toView,
      toClip,
      toWorld,
      ray: [pixelSize, -pixelSize, left, top],
      depthToDistance: perspective ? [near, 0] : [far, far - near],
      depthPerPixel: perspective ? [pixelSize, 0] : [0, pixelSize / (far - near)],
      distances: [nearest, farthest],
      imageSize,
      origin: [region.x, region.y],
      size: [width, height],
      perspective: Number(perspective),
    },
    pointAt(x, y, depth) {
      const distance = perspective ? near / depth : far - depth * (far - near);
      const scale = perspective ? distance : 1;
      return transform(toWorld, [
        (left + (x + 0.5) * pixelSize) * scale,
        (top - (y + 0.5) * pixelSize) * scale,
        -distance,
      ]);
    },
  };
}
