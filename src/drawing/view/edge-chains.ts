// The edges that are lines in one view, chained through the vertices that just two of them share.
import { add, cross, dot, radians, subtract, unit, type Vec3 } from '../../math/vector.ts';
import { CONTOUR, CULLED, FLIPPED, KINDS, LOOSE, ROUNDED, SEAM } from '../model/world-mesh.ts';
import type { ProjectedModel } from './projected-model.ts';

export interface EdgeChain {
  vertices: number[];
  flags: number;
  surface: number;
  /** The surface on its other side, which may be the same. */
  touching: number;
}

/** The sine of 2°. A flank that is more nearly edge-on than this does not show. */
const GRAZING = 0.035;

/** Whether the two flanks of a rounded edge face the same way. If not, it has a contour, which stands for it. */
function flanksAgree({ model, projection }: ProjectedModel, edge: number): boolean {
  const { positions, normals, edges } = model.mesh;
  const vector = (data: ArrayLike<number>, i: number): Vec3 => [data[i * 3], data[i * 3 + 1], data[i * 3 + 2]];
  const start = vector(positions, edges.ends[edge * 2]);
  const normal = unit(add(vector(normals, edges.faces[edge * 2]), vector(normals, edges.faces[edge * 2 + 1])));
  const across = unit(cross(normal, subtract(vector(positions, edges.ends[edge * 2 + 1]), start)));
  const ray = projection.perspective ? unit(subtract(start, projection.eye)) : projection.forward;
  const half = radians(edges.turns[edge]) / 2;
  return Math.abs(dot(normal, ray)) * Math.cos(half) - Math.abs(dot(across, ray)) * Math.sin(half) > GRAZING;
}

/** The edges, and the flags that each has in this view. */
function selectEdges(view: ProjectedModel, withHidden: boolean): [number[], number[]] {
  const { facing, model } = view;
  const { edges, surfaces, surfaceOf } = model.mesh;
  const { faces, turns } = edges;
  const [selected, selectedFlags]: number[][] = [[], []];
  const culled = (face: number) => facing[face] < 1 && !surfaces[surfaceOf[face]].material.doubleSided;
  for (let edge = 0; edge < turns.length; edge++) {
    let flags = edges.flags[edge];
    const first = faces[edge * 2];
    const second = faces[edge * 2 + 1];
    if (!(flags & LOOSE) && second >= 0 && facing[first] !== (flags & FLIPPED ? -facing[second] : facing[second])) {
      flags |= CONTOUR;
    }
    if (!(flags & KINDS) || (turns[edge] && !flanksAgree(view, edge))) continue;
    if (
      first >= 0 &&
      (flags & SEAM ? culled(first) || culled(second) : culled(first) && (second < 0 || culled(second)))
    ) {
      if (!withHidden) continue;
      flags |= CULLED;
    }
    selected.push(edge);
    selectedFlags.push(flags & (KINDS | ROUNDED | SEAM | CULLED));
  }
  return [selected, selectedFlags];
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
