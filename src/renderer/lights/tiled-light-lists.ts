// Which lights reach each tile of the screen.
import type { Vec3 } from '../../math/vector.ts';
import type { Footprint } from '../culling/frustum.ts';
import { Grid } from '../culling/tiles.ts';
import type { View } from '../culling/view.ts';

/** The ball that a light reaches, in view space, and a rectangle that holds it on screen. */
export interface Glow {
  centre: Vec3;
  reach: number;
  footprint: Footprint;
}

/** Calls `visit` for each tile whose bundle of rays passes within the ball. */
function forEachTile(
  view: View,
  grid: Grid,
  side: number,
  { centre, reach, footprint }: Glow,
  visit: (tile: number) => void,
) {
  const { perspective, pixelSize, corner } = view;
  const [x, y, z] = centre;
  const step = side * pixelSize;
  const slack = step * Math.SQRT1_2 * (perspective ? Math.max(reach - z, 0) : 1);
  const most = (reach + slack) ** 2;
  grid.cover(footprint, 1, (start, end) => {
    const row = Math.floor(start / grid.across);
    const v = corner[1] - (row + 0.5) * step;
    for (let tile = start; tile < end; tile++) {
      const u = corner[0] + (tile - row * grid.across + 0.5) * step;
      // The squared distance from the centre to the tile's middle ray.
      const square = perspective
        ? ((y + z * v) ** 2 + (x + z * u) ** 2 + (x * v - y * u) ** 2) / (u * u + v * v + 1)
        : (x - u) ** 2 + (y - v) ** 2;
      if (square <= most) visit(tile);
    }
  });
}

/** Offsets and then entries, as `lightLists` holds them, for tiles of `side` pixels. `glows[i]` is light `first + i`. */
export function listByTile(view: View, side: number, glows: Glow[], first: number): Uint32Array {
  const grid = new Grid(view.width, view.height, side);
  const tiles = grid.across * grid.down;
  const ends = new Uint32Array(tiles + 1);
  for (const glow of glows) forEachTile(view, grid, side, glow, (tile) => ends[tile + 1]++);
  ends[0] = tiles + 1;
  for (let tile = 0; tile < tiles; tile++) ends[tile + 1] += ends[tile];
  const lists = new Uint32Array(ends[tiles]);
  lists.set(ends);
  glows.forEach((glow, i) => {
    forEachTile(view, grid, side, glow, (tile) => {
      lists[ends[tile]++] = first + i;
    });
  });
  return lists;
}
