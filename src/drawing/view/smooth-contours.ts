// The contour of the smooth surface that a mesh stands for: where interpolated normals turn from the eye, after
// Hertzmann and Zorin, "Illustrating Smooth Surfaces" (2000). It is one clean curve where the mesh's own contour
// zigzags, but lies a little inside the mesh's outline. So it serves for hidden lines, and to tell a facet's contour.
import type { ProjectedModel } from './projected-model.ts';

export interface ContourSegment {
  triangle: number;
  /** X, Y, Z and W of its two ends. */
  ends: Float64Array;
  /** For each end: above 0 if a section removes it. */
  heights: number[];
  /** About how far the mesh departs there from the smooth surface, in units of Z. */
  roughness: number;
}

/** Above 0 where the smooth surface faces away at a corner. The margin settles a face that is exactly edge-on. */
function awayAt({ model, projection }: ProjectedModel, corner: number): number {
  const { positions: p, corners } = model.mesh;
  const { fans, normals: n } = model.smooth;
  const { eye, forward } = projection;
  const at = fans[corner] * 3;
  if (!projection.perspective) return n[at] * forward[0] + n[at + 1] * forward[1] + n[at + 2] * forward[2] + 1e-5;
  const vertex = corners[corner] * 3;
  return n[at] * (p[vertex] - eye[0]) + n[at + 1] * (p[vertex + 1] - eye[1]) + n[at + 2] * (p[vertex + 2] - eye[2]);
}

/** Whether the smooth contour crosses a triangle. */
export function hasSmoothContour(view: ProjectedModel, triangle: number): boolean {
  const away = awayAt(view, triangle * 3) > 0;
  return away !== awayAt(view, triangle * 3 + 1) > 0 || away !== awayAt(view, triangle * 3 + 2) > 0;
}

/** Triangles with every vertex pinned are left out: on a cylinder or a cone, the mesh's own contour is clean. */
export function findSmoothContours(view: ProjectedModel): ContourSegment[] {
  const { model, projection, points } = view;
  const { positions: p, corners } = model.mesh;
  const { fans, normals, pinned } = model.smooth;
  const segments: ContourSegment[] = [];
  for (let triangle = 0, at = 0; triangle < model.firstCap; triangle++, at += 3) {
    if (pinned[corners[at]] & pinned[corners[at + 1]] & pinned[corners[at + 2]] || !hasSmoothContour(view, triangle))
      continue;
    const segment: ContourSegment = { triangle, ends: new Float64Array(8), heights: [], roughness: 0 };
    for (let i = 0; i < 3; i++) {
      const from = at + i;
      const to = at + ((i + 1) % 3);
      const a = corners[from];
      const b = corners[to];
      // An edge's length times the turn of the normal along it.
      let bend = 0;
      for (let k = 0; k < 3; k++)
        bend += (p[b * 3 + k] - p[a * 3 + k]) * (normals[fans[to] * 3 + k] - normals[fans[from] * 3 + k]);
      segment.roughness = Math.max(segment.roughness, Math.abs(bend) * projection.scale);
      const here = awayAt(view, from);
      const there = awayAt(view, to);
      if (here > 0 === there > 0) continue;
      const share = here / (here - there);
      const end = segment.heights.length * 4;
      for (let k = 0; k < 4; k++)
        segment.ends[end + k] = points[a * 4 + k] + (points[b * 4 + k] - points[a * 4 + k]) * share;
      segment.heights.push(model.heights ? model.heights[a] + (model.heights[b] - model.heights[a]) * share : 0);
    }
    segments.push(segment);
  }
  return segments;
}
