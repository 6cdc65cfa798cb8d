// A model as one view sees it: which way each triangle faces, what is left of it, and the tree's boxes on screen.
import type { Bounds } from '../../math/bounds.ts';
import { mergeBoxes } from '../model/bvh.ts';
import type { DraftModel } from '../model/draft-model.ts';
import { clipPolygon, type Projection } from './projection.ts';

/** A face is edge-on below this cosine. It is well above the error in the normal of a face of 32-bit vertices. */
const EDGE_ON = 1e-4;

// What a triangle hides with: nothing, all of itself, or its polygon in `clipped`.
export const CLEAR = 0;
export const WHOLE = 1;
export const CLIPPED = 2;

export interface ProjectedModel {
  model: DraftModel;
  projection: Projection;
  /** X, Y, Z and W of each vertex. */
  points: Float64Array;
  /** For each triangle: 1 if it faces the eye, −1 if it faces away, and 0 if it is edge-on. */
  facing: Int8Array;
  /** For each surface: 1 if its back faces cannot be seen, because it is single-sided or closed. */
  oneSided: Uint8Array;
  states: Uint8Array;
  /** What the section and the near plane leave of the triangles that they cross. */
  clipped: Map<number, Float64Array>;
  /** Where the near plane of an orthographic view cuts a triangle. */
  nearCuts: { triangle: number; ends: number[][] }[];
  /** For each node of the tree: the lows of x and y in pixels and of Z, then the highs of x and y, and a spare. */
  boxes: Float64Array;
}

function findFacing({ mesh }: DraftModel, { perspective, eye, forward }: Projection): Int8Array {
  const { positions: p, corners, normals: n } = mesh;
  const facing = new Int8Array(corners.length / 3);
  for (let at = 0, triangle = 0; at < corners.length; at += 3, triangle++) {
    const corner = corners[at] * 3;
    const x = perspective ? p[corner] - eye[0] : forward[0];
    const y = perspective ? p[corner + 1] - eye[1] : forward[1];
    const z = perspective ? p[corner + 2] - eye[2] : forward[2];
    const away = n[at] * x + n[at + 1] * y + n[at + 2] * z;
    if (away * away > EDGE_ON * EDGE_ON * (x * x + y * y + z * z)) facing[triangle] = away < 0 ? 1 : -1;
  }
  return facing;
}

function findOneSided({ mesh, plane }: DraftModel, { eye, forward, near, scale }: Projection): Uint8Array {
  const nearest = ({ min, max }: Bounds) =>
    forward.reduce((sum, way, axis) => sum + way * ((way > 0 ? min : max)[axis] - eye[axis]), 0);
  // The near plane or a section may open what is closed.
  return Uint8Array.from(mesh.surfaces, ({ material, closed, bounds }) =>
    Number(!material.doubleSided || (closed && !plane && nearest(bounds) * scale > near)),
  );
}

function clipTriangles(view: ProjectedModel): void {
  const { model, projection, points, facing, oneSided, states } = view;
  const { corners, surfaces, surfaceOf } = model.mesh;
  const { heights, firstCap } = model;
  const outside = new Uint8Array(points.length / 4);
  for (let vertex = 0; vertex < outside.length; vertex++) {
    outside[vertex] = (points[vertex * 4 + 2] < projection.near ? 1 : 0) | (heights && heights[vertex] > 0 ? 2 : 0);
  }
  const solid = Uint8Array.from(surfaces, ({ opaque }) => Number(opaque));
  for (let triangle = 0; triangle < states.length; triangle++) {
    const surface = surfaceOf[triangle];
    if (!solid[surface] || (facing[triangle] < 0 && oneSided[surface] && triangle < firstCap)) continue;
    const a = outside[corners[triangle * 3]];
    const b = outside[corners[triangle * 3 + 1]];
    const c = outside[corners[triangle * 3 + 2]];
    if (!(a | b | c)) states[triangle] = WHOLE;
    else if (!(a & b & c)) {
      const whole = Array.from(corners.subarray(triangle * 3, triangle * 3 + 3), (vertex) => [
        ...points.subarray(vertex * 4, vertex * 4 + 4),
        heights?.[vertex] ?? 0,
      ]);
      const ends: number[][] = [];
      const kept = clipPolygon(whole, (vertex) => vertex[4]);
      const polygon = clipPolygon(kept, (vertex) => projection.near - vertex[2], ends);
      if (polygon.length < 3) continue;
      states[triangle] = CLIPPED;
      view.clipped.set(triangle, Float64Array.from(polygon.flatMap((vertex) => vertex.slice(0, 4))));
      if (ends.length === 2 && !projection.perspective) view.nearCuts.push({ triangle, ends });
    }
  }
}

function fitLeaves({ model, points, states, clipped, boxes }: ProjectedModel): void {
  const { triangles, links, counts } = model.bvh;
  const { corners } = model.mesh;
  for (let node = 0; node < counts.length; node++) {
    if (!counts[node]) continue;
    let left = Infinity;
    let top = Infinity;
    let front = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    for (let i = links[node], end = i + counts[node]; i < end; i++) {
      const triangle = triangles[i];
      if (states[triangle] === CLEAR) continue;
      const whole = states[triangle] === WHOLE;
      const data = whole ? points : (clipped.get(triangle) as Float64Array);
      for (let k = 0, count = whole ? 3 : data.length / 4; k < count; k++) {
        const at = (whole ? corners[triangle * 3 + k] : k) * 4;
        const inverse = 1 / data[at + 3];
        const x = data[at] * inverse;
        const y = data[at + 1] * inverse;
        if (x < left) left = x;
        if (x > right) right = x;
        if (y < top) top = y;
        if (y > bottom) bottom = y;
        if (data[at + 2] < front) front = data[at + 2];
      }
    }
    boxes[node * 6] = left;
    boxes[node * 6 + 1] = top;
    boxes[node * 6 + 2] = front;
    boxes[node * 6 + 3] = right;
    boxes[node * 6 + 4] = bottom;
  }
}

export function projectModel(model: DraftModel, projection: Projection): ProjectedModel {
  const view: ProjectedModel = {
    model,
    projection,
    points: projection.project(model.mesh.positions),
    facing: findFacing(model, projection),
    oneSided: findOneSided(model, projection),
    states: new Uint8Array(model.mesh.surfaceOf.length),
    clipped: new Map(),
    nearCuts: [],
    boxes: new Float64Array(model.bvh.counts.length * 6),
  };
  clipTriangles(view);
  fitLeaves(view);
  mergeBoxes(model.bvh, view.boxes);
  return view;
}
