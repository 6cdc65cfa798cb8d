// How a mesh's feature lines reach the edge filter: as a code at each vertex, which the G-buffer carries to each pixel.
// docs/lines.md explains the method, and wgsl/gbuffer/packing.wgsl reads the codes.
import { boundsOf, diagonalOf } from '../math/bounds.ts';
import { DisjointSets } from './adjacency.ts';
import { normalsAcross } from './features/crease-edges.ts';
import { findLines } from './features/find.ts';
import type { LineGraph, Segment } from './features/line-graph.ts';
import type { FeatureOptions } from './features/options.ts';
import { floodPatches, numberPatches } from './features/patches.ts';
import { markSides, type Sides } from './features/sides.ts';
import { type CutMesh, splitEdges } from './features/split-edges.ts';
import { cosine } from './half-edge-mesh.ts';
import type { Mesh } from './mesh.ts';
import { NewVertices } from './new-vertices.ts';

/**
 * A code's low byte is the patch's number, and the next has the sides' bits. Then come these flags, and the line's
 * weight from 0 to 15. That is 23 bits, which a 32-bit float holds exactly.
 */
const [VALLEY, SOFT, WEIGHT] = [1 << 17, 1 << 18, 1 << 19];

/** Past this many triangles, only the normals give creases: the analysis would take seconds and a gigabyte. */
export const MOST_ANALYSED = 3_000_000;

/** With no lines, a patch is a connected piece. `corners` says which vertex each corner counts as. */
function withShellPatches(mesh: Mesh, corners: Uint32Array, vertexCount: number): Mesh {
  const pieces = new DisjointSets(vertexCount);
  for (let face = 0; face < corners.length; face += 3) {
    pieces.join(corners[face], corners[face + 1]);
    pieces.join(corners[face], corners[face + 2]);
  }
  const numbers = new Uint8Array(vertexCount);
  const lineCodes = new Uint32Array(mesh.positions.length / 3);
  for (let corner = 0, count = 0; corner < corners.length; corner++) {
    const vertex = mesh.indices[corner];
    if (lineCodes[vertex]) continue;
    const piece = pieces.find(corners[corner]);
    numbers[piece] ||= 1 + (count++ % 255);
    lineCodes[vertex] = numbers[piece];
  }
  return { ...mesh, lineCodes };
}

/** Whether the shading's normals are too alike across a line for the filter to trust it on their word. */
function isSoft(shaded: Mesh, graph: LineGraph, { kind, a, left, right }: Segment, creaseAngle: number): boolean {
  if (kind !== 'crease' || left === right || !shaded.normals) return true;
  const edge = graph.surface.corners.indexOf(a, left * 3);
  return normalsAcross(shaded, shaded.normals, graph.surface, edge) > cosine(Math.min(creaseAngle + 8, 180));
}

/** Roughly: a triangle that was cut counts whole toward the patch of its first piece. */
function patchAreas({ surface: { weights } }: LineGraph, patches: Int32Array, count: number): Float64Array {
  const areas = new Float64Array(count);
  for (let face = 0; face < weights.length; face += 3) {
    areas[patches[face / 3]] += weights[face] + weights[face + 1] + weights[face + 2];
  }
  return areas;
}

/** Which patches are neighbours, two by two; which have a soft line round them; and the lines inside patches. */
function sortLines({ lines, twins }: CutMesh, patches: Int32Array, count: number, isSoft: (line: number) => boolean) {
  const soft = new Uint8Array(count);
  const [pairs, open]: number[][] = [[], []];
  for (let edge = 0; edge < lines.length; edge++) {
    if (!lines[edge] || twins[edge] < edge) continue;
    const [here, there] = [patches[(edge / 3) | 0], patches[(twins[edge] / 3) | 0]];
    if (here === there) open.push(edge);
    else {
      pairs.push(here, there);
      if (!(soft[here] && soft[there]) && isSoft(lines[edge] - 1)) soft[here] = soft[there] = 1;
    }
  }
  return { soft, pairs, open };
}

function triangleCodes(patches: Int32Array, numbers: Uint8Array, soft: Uint8Array, { bits, valleys }: Sides) {
  const codes = new Uint32Array(patches.length);
  for (let i = 0; i < codes.length; i++) {
    codes[i] = numbers[patches[i]] | (bits[i] << 8) | (valleys[i] * VALLEY) | (soft[patches[i]] * SOFT);
  }
  return codes;
}

/** Gives each vertex its triangles' code, and copies one whose triangles differ. Rewrites `cut.indices`. */
function codeVertices(
  { indices, points }: CutMesh,
  added: NewVertices,
  codes: Uint32Array,
  weights: Map<number, number>,
) {
  const first = new Uint32Array(added.count);
  const extra: number[] = [];
  const copies = new Map<number, number>();
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = indices[corner];
    const flat = codes[(corner / 3) | 0];
    const code = flat & 0xff00 ? flat + Math.round(15 * (weights.get(points[corner]) ?? 1)) * WEIGHT : flat;
    first[vertex] ||= code;
    if (first[vertex] === code) continue;
    const key = vertex * WEIGHT + flat;
    if (!copies.has(key)) {
      copies.set(key, added.copy(vertex));
      extra.push(code);
    }
    indices[corner] = copies.get(key) as number;
  }
  const all = new Uint32Array(added.count);
  all.set(first);
  all.set(extra, first.length);
  return all;
}

/**
 * `shaded` with `lineCodes`, and cut along the lines that cross its triangles, unless `keepTriangles`. It has the
 * triangles of `source` in their order, and may differ from it in its normals.
 */
export function* withLineCodes(
  source: Mesh,
  shaded: Mesh,
  options: FeatureOptions,
  keepTriangles = false,
): Generator<void, Mesh> {
  if (source.indices.length > 3 * MOST_ANALYSED)
    return withShellPatches(shaded, shaded.indices, shaded.positions.length / 3);
  const graph = yield* findLines(source, options);
  const segments = graph.segments.filter(({ kind }) => kind !== 'border');
  if (!segments.length) return withShellPatches(shaded, graph.surface.corners, graph.vertexCount);
  const added = new NewVertices(shaded);
  const cut = splitEdges(graph, segments, shaded.indices, added, keepTriangles);
  yield;
  const { twins, lines } = cut;
  const parts = (edge: number) => lines[edge] > 0 && segments[lines[edge] - 1].kind !== 'valley';
  const { patches, count } = floodPatches(twins, parts);
  yield;

  const { soft, pairs, open } = sortLines(cut, patches, count, (line) =>
    isSoft(shaded, graph, segments[line], options.creaseAngle),
  );
  const numbers = numberPatches(patchAreas(graph, patches, count), pairs);
  yield;
  const sides = yield* markSides(graph, cut, segments, open, diagonalOf(boundsOf(source.positions)));
  const lineCodes = codeVertices(cut, added, triangleCodes(patches, numbers, soft, sides), sides.weights);
  yield;
  return { ...added.toMesh(cut.indices), lineCodes };
}
