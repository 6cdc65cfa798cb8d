// Snapping. It is loaded on demand.
import { type Bounds, diagonalOf, middleOf } from '../../math/bounds.ts';
import { viewAxes } from '../../math/matrix.ts';
import { dot, radians, subtract, type Vec3 } from '../../math/vector.ts';
import { snapPoints } from '../../scene/snap-points.ts';
import type { Request } from '../frame/request.ts';
import type { Picked } from '../types.ts';

/** Each costs a pick. */
const MOST_TRIED = 12;
/** In pixel sizes: a steep face is this much nearer at a pixel's centre than at its corner. */
const DEPTH_TOLERANCE = 6;
/** Corners this many pixels apart lie one behind the other. */
const COINCIDENT = 1;

/** Gives a point's pixel, its depth in front of the eye, and the size of a pixel there. */
function projector({ camera: { position, target, up, fov = 30, orthoHeight }, size: [width, height] }: Request) {
  const [right, above, back] = viewAxes(subtract(target, position), up);
  const pixelSizeAt = (depth: number) => (orthoHeight ?? 2 * depth * Math.tan(radians(fov) / 2)) / height;
  return (point: Vec3) => {
    const relative = subtract(point, position);
    const depth = -dot(relative, back);
    const pixelSize = pixelSizeAt(depth);
    const [x, y] = [width / 2 + dot(relative, right) / pixelSize, height / 2 - dot(relative, above) / pixelSize];
    return { x, y, depth, pixelSize };
  };
}

/** `pick` says what is at a pixel of the same picture, and so whether a corner is hidden. */
export async function pickCorner(
  request: Request,
  [x, y]: [number, number],
  radius: number,
  pick: (x: number, y: number) => Promise<Picked | null>,
): Promise<Vec3 | null> {
  const project = projector(request);
  const mayHold = (bounds: Bounds) => {
    const [middle, reach] = [project(middleOf(bounds)), diagonalOf(bounds) / 2];
    // Twice the bounding sphere allows for perspective, which stretches it.
    if (middle.depth < 2 * reach) return middle.depth > -reach;
    return Math.hypot(middle.x - x, middle.y - y) <= radius + (2 * reach) / middle.pixelSize;
  };
  const { flat, lines, scene } = request.resolved;
  const near = new Map<string, ReturnType<typeof project> & { position: Vec3; rank: number }>();
  for (const { position, corner } of snapPoints(flat, { time: request.time, lines, section: scene.section }, mayHold)) {
    const seen = project(position);
    const distance = Math.hypot(seen.x - x, seen.y - y);
    if (seen.depth <= 0 || !(distance <= radius)) continue;
    near.set(`${corner} ${position}`, { ...seen, position, rank: corner ? distance : radius + distance });
  }
  let candidates = [...near.values()].sort((a, b) => a.rank - b.rank);
  for (let tried = 0; tried < MOST_TRIED && candidates.length; tried++) {
    const [first] = candidates;
    const stack = new Set(candidates.filter((one) => Math.hypot(one.x - first.x, one.y - first.y) < COINCIDENT));
    const front = [...stack].reduce((a, b) => (b.depth < a.depth - a.pixelSize ? b : a));
    const surface = await pick(front.x, front.y);
    const hidden = surface && project(surface.position).depth < front.depth - DEPTH_TOLERANCE * front.pixelSize;
    if (!hidden) return front.position;
    candidates = candidates.filter((one) => !stack.has(one));
  }
  return null;
}
