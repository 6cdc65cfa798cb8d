// The lines of one mesh as an eye sees them, whether or not anything hides them.
import { add, cross, dot, subtract, unit, type Vec3 } from '../../math/vector.ts';
import { next } from '../../mesh/adjacency.ts';
import {
  type Contour,
  type Eye,
  faceNormal,
  posedNormals,
  type SmoothSurface,
  smoothSurface,
  traceContours,
} from '../../mesh/contours.ts';
import { type FeatureChain, type FeatureKind, type FeatureOptions, featureLines } from '../../mesh/feature-lines.ts';
import { cosine, halfEdgesOf } from '../../mesh/half-edge-mesh.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { memo } from '../../util/cache.ts';

/** What holds in every pose and view. */
export interface MeshLines {
  mesh: Mesh;
  chains: FeatureChain[];
  surface: SmoothSurface;
}

/** Which kinds a material draws. Contours and borders are silhouettes. */
export type DrawnKinds = Record<'silhouettes' | 'objects' | 'creases' | 'valleys', boolean>;

/** Its points are as a contour's, in the mesh's space. */
export interface Line extends Contour {
  contour?: boolean;
}

/** A flank within about 4° of edge-on does not show. */
const GRAZING = 0.1;

function analyse(mesh: Mesh, options: FeatureOptions): MeshLines {
  const halfEdges = halfEdgesOf(mesh);
  const { twins, folds } = halfEdges;
  const chains = featureLines(mesh, options);
  const sharp = cosine(options.creaseAngle);
  const hard = new Uint8Array(folds.length).map((_, edge) => Number(folds[edge] < sharp));
  for (const { kind, triangles } of chains) {
    for (let i = 0; kind === 'crease' && i < triangles.length; i += 2) {
      const first = triangles[i] * 3;
      const edge = [first, next(first), first + 2].find((own) => Math.floor(twins[own] / 3) === triangles[i + 1]);
      if (edge !== undefined) hard[edge] = hard[twins[edge]] = 1;
    }
  }
  return { mesh, chains, surface: smoothSurface(halfEdges, hard) };
}

const analysed = new WeakMap<Mesh, { key: string; lines: MeshLines }>();

/** The latest result for a mesh is kept. */
export function meshLinesOf(mesh: Mesh, options: FeatureOptions, key: string): MeshLines {
  if (analysed.get(mesh)?.key !== key) analysed.set(mesh, { key, lines: analyse(mesh, options) });
  return analysed.get(mesh)?.lines as MeshLines;
}

/** A mesh in one pose. */
interface PosedLines {
  /** For each chain. */
  lines: Line[];
  normals: Float32Array;
  /** Instances that are turned alike share these, in an orthographic view. */
  last?: { key: string; seen: Line[] };
}

function pose({ mesh, chains, surface }: MeshLines, p: Float32Array): PosedLines {
  const lines = chains.map(({ from, to, along, closed }) => {
    const points: number[] = [];
    along.forEach((share, i) => {
      for (let axis = 0; axis < 3; axis++)
        points.push(p[from[i] * 3 + axis] * (1 - share) + p[to[i] * 3 + axis] * share);
      points.push(0);
    });
    return { points, closed };
  });
  return { lines, normals: p === mesh.positions ? surface.normals : posedNormals(surface, p) };
}

/** The runs of a line's segments that pass a test. */
function runsOf(line: Line, passes: (segment: number) => boolean): Line[] {
  const runs: Line[] = [];
  const count = line.points.length / 4 - 1;
  for (let start = 0, end = 0; end <= count; end++) {
    if (end < count && passes(end)) continue;
    if (end - start === count) return [line];
    if (end > start) runs.push({ points: line.points.slice(start * 4, end * 4 + 4), closed: false });
    start = end + 1;
  }
  return runs;
}

function featuresSeen(source: MeshLines, p: Float32Array, lines: Line[], eye: Eye, drawn: DrawnKinds): Line[] {
  const { indices } = source.mesh;
  const normalOf = (triangle: number) => {
    const normal: Vec3 = [0, 0, 0];
    faceNormal(p, indices[triangle * 3], indices[triangle * 3 + 1], indices[triangle * 3 + 2], normal);
    return unit(normal);
  };
  const pens: Partial<Record<FeatureKind, boolean>> = { border: drawn.silhouettes, valley: drawn.valleys };
  return source.chains.flatMap((chain, i) => {
    const { kind, triangles } = chain;
    const { points } = lines[i];
    const pointAt = (index: number): Vec3 => [points[index * 4], points[index * 4 + 1], points[index * 4 + 2]];
    const sight = (segment: number) => unit(add([eye[0], eye[1], eye[2]], pointAt(segment), -eye[3]));
    if (!(pens[kind] ?? drawn.creases)) {
      const faces = (segment: number, side: number) => dot(normalOf(triangles[segment * 2 + side]), sight(segment)) > 0;
      return kind === 'crease' && drawn.silhouettes ? runsOf(lines[i], (at) => faces(at, 0) !== faces(at, 1)) : [];
    }
    if (kind !== 'bevel') return lines[i];
    // Where one flank of a rounded edge faces away and the other does not, its contour stands for it.
    // The flanks are taken to meet at a right angle.
    return runsOf(lines[i], (segment) => {
      const [normal, ray] = [normalOf(triangles[segment * 2]), sight(segment)];
      const sideways = unit(cross(normal, subtract(pointAt(segment + 1), pointAt(segment))));
      return Math.abs(dot(normal, ray)) > Math.abs(dot(sideways, ray)) + GRAZING;
    });
  });
}

/** A model's own segments, joined where one starts at the end of the last. */
export function wireLines({ indices }: Mesh, p: Float32Array): Line[] {
  const lines: Line[] = [];
  const pointAt = (end: number) => [...p.subarray(indices[end] * 3, indices[end] * 3 + 3), 0];
  for (let end = 0; end + 1 < indices.length; end += 2) {
    const start = pointAt(end);
    const continues = end > 0 && pointAt(end - 1).every((value, i) => value === start[i]);
    if (!continues) lines.push({ points: start, closed: false });
    lines[lines.length - 1].points.push(...pointAt(end + 1));
  }
  return lines;
}

const posed = new WeakMap<MeshLines, WeakMap<Float32Array, PosedLines>>();

/** `positions` are the mesh's, bent or not, and `eye` is in their space. */
export function linesSeen(source: MeshLines, positions: Float32Array, eye: Eye, drawn: DrawnKinds): Line[] {
  const poses = memo(posed, source, () => new WeakMap<Float32Array, PosedLines>());
  const own = memo(poses, positions, () => pose(source, positions));
  const key = eye[3] ? '' : `${eye.map(Math.fround)} ${Object.values(drawn)}`;
  if (key && own.last?.key === key) return own.last.seen;
  const contours = drawn.silhouettes ? traceContours(source.surface, positions, own.normals, eye) : [];
  const seen = featuresSeen(source, positions, own.lines, eye, drawn);
  for (const contour of contours) seen.push({ ...contour, contour: true });
  own.last = { key, seen };
  return seen;
}
