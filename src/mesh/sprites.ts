// Points and lines as triangles of no area, which a vertex shader opens out on screen.
import { boundsOf, diagonalOf } from '../math/bounds.ts';
import { selectVertices } from './clean.ts';
import { clumpsOf } from './clumps.ts';
import type { Mesh, WireMesh } from './mesh.ts';
import { orderByLevel, type PointLevel } from './point-levels.ts';
import { DENSE_PIXELS, LONE_PIXELS } from './wires.ts';

/** A larger cloud is thinned evenly to this many points. */
const MOST_DOTS = 2_000_000;
/** A dot's radius in spacings: among points at random, this leaves hardly a hole. */
const COVER = 1.4;
/** Shares of the cloud's diagonal. If dots would have to be larger than the first to close up, they are the second. */
const [LARGEST, SPARSE] = [0.015, 0.007];
/** A dense cloud of this many points gets levels of detail. */
const MANY = 50_000;
/** Neighbours are sought for this many points, among this many. */
const [PROBES, POOL] = [48, 16_384];

const evenly = (count: number, wanted: number) =>
  count <= wanted
    ? new Uint32Array(count).map((_, i) => i)
    : new Uint32Array(wanted).map((_, i) => Math.floor(((i + ((i * 0.6180339887) % 1)) * count) / wanted));
const upperQuartile = (values: number[]) => values.sort((a, b) => a - b)[(3 * values.length) >> 2];

/** The distance from a point to its fourth neighbour, in the cloud's thinner parts. */
function spacingOf(p: Float32Array, points: Uint32Array): number {
  const pool = evenly(points.length, POOL).map((i) => 3 * points[i]);
  if (pool.length <= 32) return Infinity;
  const distances = Array.from(evenly(pool.length, PROBES), (i) =>
    Float32Array.from(
      pool,
      (at) => (p[at] - p[pool[i]]) ** 2 + (p[at + 1] - p[pool[i] + 1]) ** 2 + (p[at + 2] - p[pool[i] + 2]) ** 2,
    ).sort(),
  );
  const [near, far] = [4, 32].map((rank) => Math.sqrt(upperQuartile(distances.map((squares) => squares[rank]))));
  // Eight times the neighbours lie 8^(1/d) times as far away, where d is 1 on a curve, 2 on a surface and 3 in a volume.
  const exponent = Math.min(Math.max(Math.log(far / near) / Math.log(8) || 0, 1 / 3), 1);
  return near * (pool.length / points.length) ** exponent;
}

/** A triangle for each point. `uvs1` holds its radius, and its least radius in pixels. */
export function dotsOf(cloud: WireMesh): { mesh: Mesh; radius: number; levels: PointLevel[] } {
  const kept = evenly(cloud.indices.length, MOST_DOTS).map((i) => cloud.indices[i]);
  const main = clumpsOf(cloud).reduce((a, b) => (b.elements > a.elements ? b : a));
  // Strays do not count toward its size.
  const size = diagonalOf(main.elements > 0.9 * cloud.indices.length ? main.bounds : boundsOf(cloud.positions));
  const covering = COVER * spacingOf(cloud.positions, kept);
  const dense = covering < LARGEST * size;
  const sizes = dense ? [covering, DENSE_PIXELS] : [SPARSE * size, LONE_PIXELS];
  const { order: points, levels } =
    dense && covering > 0 && kept.length >= MANY
      ? orderByLevel(cloud.positions, kept, covering)
      : { order: kept, levels: [] };

  const sources = new Uint32Array(3 * points.length);
  const indices = new Uint32Array(sources.length);
  const uvs1 = new Float32Array(2 * sources.length);
  for (let i = 0; i < sources.length; i++) {
    sources[i] = points[(i / 3) | 0];
    indices[i] = i;
    [uvs1[2 * i], uvs1[2 * i + 1]] = sizes;
  }
  const dots = selectVertices(cloud, sources, indices);
  const normals = dots.normals ?? new Float32Array(dots.positions.length);
  return { mesh: { ...dots, normals, uvs1 }, radius: sizes[0], levels };
}

/** Two triangles for each segment. `normals` holds its direction, and `uvs1` the end and the side, each −1 or 1. */
export function ribbonsOf(lines: WireMesh): Mesh {
  const sources = new Uint32Array(2 * lines.indices.length).map((_, i) => lines.indices[i >> 1]);
  const indices = new Uint32Array(3 * lines.indices.length).map(
    (_, i) => 4 * Math.floor(i / 6) + [0, 1, 2, 2, 1, 3][i % 6],
  );
  const ribbons = selectVertices(lines, sources, indices);
  const along = (p: Float32Array) => p.map((_, i) => p[i - (i % 12) + 6 + (i % 3)] - p[i - (i % 12) + (i % 3)]);
  return {
    ...ribbons,
    normals: along(ribbons.positions),
    morphs: ribbons.morphs?.map(({ positions }) => ({ positions, normals: along(positions) })),
    uvs1: new Float32Array(2 * sources.length).map((_, i) => ((i & 1 ? i >> 1 : i >> 2) & 1) * 2 - 1),
  };
}
