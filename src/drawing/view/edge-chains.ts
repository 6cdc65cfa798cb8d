// The edges that are lines in one view, chained through the vertices that just two of them share.
import { add, cross, dot, subtract, unit, type Vec3 } from '../../math/vector.ts';
import { BEVEL, CONTOUR, CULLED, FLIPPED, KINDS, LOOSE, SEAM, UNDASHED } from '../model/world-mesh.ts';
import type { ProjectedModel } from './projected-model.ts';
import { hasSmoothContour } from './smooth-contours.ts';

// Flags past those of the model's edges.
/** A contour of a curved surface. Where it is hidden, the smooth contour is drawn in its place. */
export const CURVED = 1 << 15;
/** The smooth contour does not pass by it, so it is a facet's doing. */
export const FACETED = 1 << 16;

export interface EdgeChain {
  vertices: number[];
  flags: number;
  surface: number;
  /** The surface on its other side, which may be the same. */
  touching: number;
}

/** Whether a flank of a rounded edge would be turned away or edge-on, if the edge were a right angle. */
function isGrazing({ model, projection }: ProjectedModel, edge: number): boolean {
  const { positions, normals, edges } = model.mesh;
  const vector = (data: ArrayLike<number>, i: number): Vec3 => [data[i * 3], data[i * 3 + 1], data[i * 3 + 2]];
  const start = vector(positions, edges.ends[edge * 2]);
  const normal = unit(add(vector(normals, edges.faces[edge * 2]), vector(normals, edges.faces[edge * 2 + 1])));
  const across = unit(cross(normal, subtract(vector(positions, edges.ends[edge * 2 + 1]), start)));
  const ray = projection.perspective ? unit(subtract(start, projection.eye)) : projection.forward;
  return Math.abs(dot(normal, ray)) < Math.abs(dot(across, ray)) + 0.1;
}

/** The edges, and the flags that each has in this view. */
function selectEdges(view: ProjectedModel, withHidden: boolean): [number[], number[]] {
  const { facing, oneSided, model } = view;
  const { edges, surfaceOf } = model.mesh;
  const { pinned } = model.smooth;
  const { faces, flags: ownFlags } = edges;
  const [selected, selectedFlags]: number[][] = [[], []];
  const culled = (face: number) => facing[face] < 1 && oneSided[surfaceOf[face]];
  for (let edge = 0; edge < ownFlags.length; edge++) {
    let flags = ownFlags[edge];
    const first = faces[edge * 2];
    const second = faces[edge * 2 + 1];
    if (!(flags & LOOSE) && second >= 0 && facing[first] !== (flags & FLIPPED ? -facing[second] : facing[second])) {
      const curved = !(pinned[edges.ends[edge * 2]] && pinned[edges.ends[edge * 2 + 1]]);
      flags |= CONTOUR | (curved ? CURVED | UNDASHED : 0);
      if (curved && !hasSmoothContour(view, first) && !hasSmoothContour(view, second)) flags |= FACETED;
    }
    if (!(flags & KINDS)) continue;
    if (
      first >= 0 &&
      (flags & SEAM ? culled(first) || culled(second) : culled(first) && (second < 0 || culled(second)))
    ) {
      if (!withHidden) continue;
      flags |= CULLED;
    }
    if (flags & BEVEL && !isGrazing(view, edge)) flags ^= BEVEL;
    selected.push(edge);
    selectedFlags.push(flags & ~(FLIPPED | LOOSE));
  }
  return [selected, selectedFlags];
}

/** Whether a line turns by more than 30° at `b`. What lies beside it may change there, as where two blocks abut. */
function isCorner(p: Float64Array, a: number, b: number, c: number): boolean {
  let [along, before, after] = [0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const u = p[b * 3 + axis] - p[a * 3 + axis];
    const v = p[c * 3 + axis] - p[b * 3 + axis];
    along += u * v;
    before += u * u;
    after += v * v;
  }
  return along * Math.abs(along) < 0.75 * before * after;
}

export function chainEdges(view: ProjectedModel, withHidden: boolean): EdgeChain[] {
  const { edges, surfaceOf, positions } = view.model.mesh;
  const [selected, flags] = selectEdges(view, withHidden);
  // An end is twice an index into `selected`, plus 0 or 1.
  const vertexAt = (end: number) => edges.ends[selected[end >> 1] * 2 + (end & 1)];
  const valences = new Uint8ClampedArray(positions.length / 3);
  // Where two ends meet, each is the exclusive or of the other with this.
  const pairs = new Uint32Array(valences.length);
  for (let end = 0; end < selected.length * 2; end++) {
    valences[vertexAt(end)]++;
    pairs[vertexAt(end)] ^= end;
  }
  const surfaceAt = (i: number) => edges.surfaceOf[selected[i]];
  const touchingAt = (i: number) => {
    const second = edges.faces[selected[i] * 2 + 1];
    return second < 0 ? surfaceAt(i) : surfaceOf[second];
  };

  const used = new Uint8Array(selected.length);
  function follow(from: number, vertices: number[]): void {
    const first = from >> 1;
    for (let end = from; ; ) {
      const vertex = vertexAt(end);
      vertices.push(vertex);
      const onward = (pairs[vertex] ^ end) >> 1;
      if (valences[vertex] !== 2 || used[onward] || flags[onward] !== flags[first]) return;
      if (surfaceAt(onward) !== surfaceAt(first) || touchingAt(onward) !== touchingAt(first)) return;
      if (!(flags[first] & CURVED) && isCorner(positions, vertexAt(end ^ 1), vertex, vertexAt(pairs[vertex] ^ end ^ 1)))
        return;
      used[onward] = 1;
      end = pairs[vertex] ^ end ^ 1;
    }
  }
  const chains: EdgeChain[] = [];
  for (let i = 0; i < selected.length; i++) {
    if (used[i]) continue;
    used[i] = 1;
    const vertices: number[] = [];
    follow(i * 2, vertices);
    follow(i * 2 + 1, vertices.reverse());
    chains.push({ vertices, flags: flags[i], surface: surfaceAt(i), touching: touchingAt(i) });
  }
  return chains;
}
