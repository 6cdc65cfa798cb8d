// Cuts a mask's holes out of a mesh, so that their outlines are borders and they hide nothing.
// Edges near an outline are halved until they are short, and the outline then crosses them as in marching triangles.
// Whether an edge is halved depends on that edge alone, so the triangles on its two sides agree, and leave no crack.
import { boundsOf, diagonalOf } from '../../math/bounds.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { NewVertices } from '../../mesh/new-vertices.ts';
import { memo } from '../../util/cache.ts';
import type { AlphaMask } from './alpha-mask.ts';

/** The length to which edges are halved, as shares of the mesh's diagonal. Each takes about twice the triangles. */
const STEPS = [1 / 32, 1 / 64, 1 / 128, 1 / 256, 1 / 512, 1 / 1024];
/** An outline is placed on an edge by this many bisections, which also keeps it off the ends. */
const BISECTIONS = 5;
/** A step that misses more than this share of what is solid is too coarse: leaves would fall between its vertices. */
const MOST_MISSED = 0.1;
/** Triangles between two pauses. */
const BATCH = 4096;

/** A vertex is its x, y and z, and then its place in the mask. */
type Point = number[];

const between = (a: Point, b: Point, share: number): Point => a.map((value, i) => value + (b[i] - value) * share);
const keyOf = (a: number, b: number) => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

class Trimmer {
  readonly kept: number[] = [];
  readonly added: NewVertices;
  /** Of triangles, kept or not. */
  count = 0;
  /** Those that were dropped for their corners, though their middles are solid. */
  missed = 0;
  anyHole = false;
  readonly #mask: AlphaMask;
  readonly #step: number;
  readonly #points: Point[];
  readonly #solid: boolean[] = [];
  /** For each edge: the vertex that halves it, or −1. */
  readonly #middles = new Map<number, number>();
  readonly #crossings = new Map<number, number>();

  constructor(mesh: Mesh, points: Point[], mask: AlphaMask, step: number) {
    this.added = new NewVertices(mesh);
    this.#points = [...points];
    this.#mask = mask;
    this.#step = step;
  }

  #add(a: number, b: number, share: number): number {
    this.#points.push(between(this.#points[a], this.#points[b], share));
    return this.added.add(a, b, share);
  }

  #length(a: number, b: number): number {
    const [p, q] = [this.#points[a], this.#points[b]];
    return Math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2);
  }

  #middle(a: number, b: number): number {
    return memo(this.#middles, keyOf(a, b), () => {
      const [p, q] = [this.#points[a], this.#points[b]];
      const texels = Math.max(Math.abs(p[3] - q[3]), Math.abs(p[4] - q[4]));
      // That far from its middle, the longest edge takes in the whole triangle.
      const halved = texels > this.#mask.reach && this.#mask.isMixed((p[3] + q[3]) / 2, (p[4] + q[4]) / 2, texels);
      return halved ? this.#add(a, b, 0.5) : -1;
    });
  }

  #crossing(solid: number, hole: number): number {
    return memo(this.#crossings, keyOf(solid, hole), () => {
      let share = 0.5;
      for (let i = 0; i < BISECTIONS; i++) {
        const [, , , x, y] = between(this.#points[solid], this.#points[hole], share);
        share += (this.#mask.isSolid(x, y) ? 0.25 : -0.25) / 2 ** i;
      }
      return this.#add(solid, hole, share);
    });
  }

  #isSolid(vertex: number): boolean {
    this.#solid[vertex] ??= this.#mask.isSolid(this.#points[vertex][3], this.#points[vertex][4]);
    return this.#solid[vertex];
  }

  /** Halves the longest edge that needs it, and gives the two halves; or else keeps what is solid. */
  visit(corners: number[]): number[][] {
    let [longest, first] = [this.#step, -1];
    for (let i = 0; i < 3; i++) {
      const length = this.#length(corners[i], corners[(i + 1) % 3]);
      if (length > longest && this.#middle(corners[i], corners[(i + 1) % 3]) >= 0) [longest, first] = [length, i];
    }
    if (first >= 0) {
      const [a, b, c] = [0, 1, 2].map((i) => corners[(first + i) % 3]);
      const middle = this.#middle(a, b);
      return [
        [a, middle, c],
        [middle, b, c],
      ];
    }
    const polygon = corners.flatMap((from, i) => {
      const to = corners[(i + 1) % 3];
      if (this.#isSolid(from)) return this.#isSolid(to) ? [from] : [from, this.#crossing(from, to)];
      this.anyHole = true;
      return this.#isSolid(to) ? [this.#crossing(to, from)] : [];
    });
    for (let i = 2; i < polygon.length; i++) this.kept.push(polygon[0], polygon[i - 1], polygon[i]);
    this.count++;
    const middle = (axis: number) => corners.reduce((sum, vertex) => sum + this.#points[vertex][axis], 0) / 3;
    if (!polygon.length && this.#mask.isSolid(middle(3), middle(4))) this.missed++;
    return [];
  }
}

/** False if it gave up past `most` triangles. */
function* trimAll(trimmer: Trimmer, indices: Uint32Array, most: number): Generator<void, boolean> {
  for (let at = 0, visits = 0; at < indices.length; at += 3) {
    for (const pending = [[...indices.subarray(at, at + 3)]]; pending.length; ) {
      pending.push(...trimmer.visit(pending.pop() as number[]));
      if (trimmer.count > most) return false;
      if (++visits % BATCH === 0) yield;
    }
  }
  return true;
}

/**
 * `places` has each vertex's place in the mask. The outlines are as fine as `spare` more triangles allow. The mesh is
 * left whole if it has no holes, or if outlines that are fine enough take more.
 */
export function* trimMesh(mesh: Mesh, places: Float32Array, mask: AlphaMask, spare: number): Generator<void, Mesh> {
  const { positions, indices } = mesh;
  const points = Array.from({ length: places.length / 2 }, (_, i) => [
    ...positions.subarray(i * 3, i * 3 + 3),
    ...places.subarray(i * 2, i * 2 + 2),
  ]);
  const [size, triangles] = [diagonalOf(boundsOf(positions)), indices.length / 3];
  let finest: Trimmer | undefined;
  for (const step of STEPS) {
    const trimmer = new Trimmer(mesh, points, mask, step * size);
    if (!(yield* trimAll(trimmer, indices, triangles + spare))) break;
    if (trimmer.missed <= (MOST_MISSED * trimmer.kept.length) / 3) finest = trimmer;
    if (2 * (trimmer.count - triangles) > spare) break;
  }
  if (!finest?.anyHole) return mesh;
  const kept = Uint32Array.from(finest.kept);
  return { ...finest.added.toMesh(kept), indices: kept, faces: undefined };
}
