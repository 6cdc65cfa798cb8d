// The faces that a cutting plane leaves: their outlines, and triangles that cap them.
import { Clipper, FillRule } from 'clipper2-ts';
import { boundsOf, diagonalOf, middleOf } from '../../math/bounds.ts';
import { viewAxes } from '../../math/matrix.ts';
import { add, dot, subtract, unit, type Vec3 } from '../../math/vector.ts';
import { linkLoops, type Point } from '../../mesh/cut-loops.ts';
import { enclosedPolygons, GRID, triangulatePolygon } from '../../mesh/cut-polygons.ts';
import type { Section } from '../../scene/schema/section.ts';
import { memo } from '../../util/cache.ts';
import type { Task } from '../task.ts';
import { heightsAbove, MeshExtension, SECTION, type WorldMesh } from './world-mesh.ts';

/** The plane moves this share of the scene's size into what is kept, so that no face or vertex lies in it by design. */
const NUDGE = 1e-6;

export interface Cap {
  surface: number;
  /** Vertices of the mesh. The cap is what they enclose by the even-odd rule. */
  outlines: number[][];
}

export interface CutPlane {
  normal: Vec3;
  point: Vec3;
  caps: Cap[];
}

/** For each part: one of its surfaces, and the ends of its segments, which run counter-clockwise around its inside. */
function cutTriangles(mesh: WorldMesh, heights: Float64Array, toPlane: (point: Vec3) => Point) {
  const { positions: p, corners, surfaces, surfaceOf } = mesh;
  const parts = new Map<number, { surface: number; ends: Point[] }>();
  const vertex = (i: number): Vec3 => [p[i * 3], p[i * 3 + 1], p[i * 3 + 2]];
  // Always from the kept end, so that both triangles of an edge get the very same point.
  const crossing = (kept: number, removed: number) =>
    toPlane(
      add(vertex(kept), subtract(vertex(removed), vertex(kept)), heights[kept] / (heights[kept] - heights[removed])),
    );
  for (let at = 0; at < corners.length; at += 3) {
    let from: Point | undefined;
    let to: Point | undefined;
    for (let i = 0; i < 3; i++) {
      const [a, b] = [corners[at + i], corners[at + ((i + 1) % 3)]];
      if (heights[a] > 0 && heights[b] <= 0) from = crossing(b, a);
      if (heights[a] <= 0 && heights[b] > 0) to = crossing(a, b);
    }
    if (!from || !to || (from.x === to.x && from.y === to.y)) continue;
    const surface = surfaceOf[at / 3];
    memo(parts, surfaces[surface].part, () => ({ surface, ends: [] as Point[] })).ends.push(from, to);
  }
  return [...parts.values()];
}

/** Adds the caps and their outlines to a mesh. It removes nothing: a view does that. */
export async function addSection(mesh: WorldMesh, section: Section, task: Task): Promise<[WorldMesh, CutPlane]> {
  const { positions: p } = mesh;
  const bounds = boundsOf(p.length ? p : [0, 0, 0]);
  const size = diagonalOf(bounds) || 1;
  const normal = unit(section.normal);
  const middle = middleOf(bounds);
  const point = add(middle, normal, dot(subtract(section.point, middle), normal) - NUDGE * size);

  const [right, up] = viewAxes(add([0, 0, 0], normal, -1), [0, 1, 0]);
  const step = size / GRID;
  const toPlane = (at: Vec3) => {
    const [x, y] = [right, up].map((axis) => Math.round(dot(subtract(at, point), axis) / step) + 0);
    return { x, y };
  };
  const extension = new MeshExtension(mesh);
  const addLine = (points: Point[], closed: boolean, surface: number) => {
    const vertices = points.map(({ x, y }) => extension.vertex(...add(add(point, right, x * step), up, y * step)));
    for (let i = closed ? 0 : 1; i < vertices.length; i++) {
      extension.edge(vertices.at(i - 1) as number, vertices[i], SECTION, surface);
    }
    return vertices;
  };

  const parts = cutTriangles(mesh, heightsAbove(p, normal, point), toPlane);
  const regions: { surface: number; paths: Point[][]; area: number; box: ReturnType<typeof Clipper.getBounds> }[] = [];
  await task.part(0, 0.5).each('section', parts.length, (i) => {
    const { surface, ends } = parts[i];
    const { loops, lines, oriented } = linkLoops(ends);
    // A sheet that is modelled from both sides gives a loop with nothing in it.
    const empty = (loop: Point[]) => Math.abs(Clipper.area(loop)) < loop.length;
    for (const line of [...lines, ...loops.filter(empty)]) addLine(line, false, surface);
    const paths = Clipper.union(loops, oriented ? FillRule.NonZero : FillRule.EvenOdd);
    if (paths.length)
      regions.push({ surface, paths, area: Clipper.areaPaths(paths), box: Clipper.getBoundsPaths(paths) });
  });

  // Where parts overlap, the slenderer shows, as a shaft does in a wheel that was modelled with no bore.
  regions.sort((a, b) => mesh.surfaces[a.surface].width - mesh.surfaces[b.surface].width || a.area - b.area);
  const caps: Cap[] = [];
  await task.part(0.5, 1).each('section', regions.length, (i) => {
    const { surface, paths, box } = regions[i];
    const over = regions
      .slice(0, i)
      .filter(({ box: b }) => b.left < box.right && b.right > box.left && b.top < box.bottom && b.bottom > box.top)
      .flatMap((region) => region.paths);
    const outlines = enclosedPolygons(paths, true, over).flatMap((rings) => {
      const own = rings.map((ring) => addLine(ring, true, surface));
      const vertices = own.flat();
      const corners = triangulatePolygon(rings);
      for (let at = 0; at < corners.length; at += 3) {
        extension.triangle(vertices[corners[at]], vertices[corners[at + 1]], vertices[corners[at + 2]], surface);
      }
      return own;
    });
    if (outlines.length) caps.push({ surface, outlines });
  });
  return [extension.finish(), { normal, point, caps }];
}
