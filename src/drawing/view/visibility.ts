// Cuts chains of edges into their visible and hidden pieces, within the picture.
import { BORDER, CULLED } from '../model/world-mesh.ts';
import { lengthOf, type Polyline } from '../strokes/polyline.ts';
import type { Task } from '../task.ts';
import { chainEdges, type EdgeChain } from './edge-chains.ts';
import { Occlusion } from './occlusion.ts';
import type { ProjectedModel } from './projected-model.ts';

export interface Piece extends Omit<EdgeChain, 'vertices'> {
  points: Polyline;
  hidden: boolean;
}

/** Pixels. A piece that is shorter is rounding error, or an edge seen end-on. */
const SHORTEST = 0.01;
/** How far a seam may lie from its surfaces, as a share of their size. */
const MODEL_ERROR = 4e-6;

export async function findPieces(view: ProjectedModel, withHidden: boolean, task: Task): Promise<Piece[]> {
  const { model, projection, points } = view;
  const { surfaces, surfaceOf } = model.mesh;
  const [halfWidth, halfHeight] = [projection.width / 2, projection.height / 2];
  const occlusion = new Occlusion(view);
  const pieces: Piece[] = [];
  const ends = new Float64Array(8);
  let [from, to] = [0, 1];

  /** Narrows `from` and `to` to where a linear function, given at the two ends, is at most 0. */
  function clip(start: number, end: number): void {
    if (start > 0) from = end > 0 ? 1 : Math.max(from, start / (start - end));
    else if (end > 0) to = Math.min(to, start / (start - end));
  }

  /** Sets `ends` to what is left of an edge, and says whether anything is. */
  function clipEdge(a: number, b: number): boolean {
    const i = a * 4;
    const j = b * 4;
    from = 0;
    to = 1;
    if (model.heights) clip(model.heights[a], model.heights[b]);
    clip(projection.near - points[i + 2], projection.near - points[j + 2]);
    for (let sign = -1; sign <= 1; sign += 2) {
      clip(sign * points[i] - halfWidth * points[i + 3], sign * points[j] - halfWidth * points[j + 3]);
      clip(sign * points[i + 1] - halfHeight * points[i + 3], sign * points[j + 1] - halfHeight * points[j + 3]);
    }
    for (let k = 0; k < 4; k++) {
      ends[k] = points[i + k] + (points[j + k] - points[i + k]) * from;
      ends[4 + k] = points[i + k] + (points[j + k] - points[i + k]) * to;
    }
    return from < to;
  }

  function pushPoint(line: Polyline, share: number): void {
    const w = ends[3] + (ends[7] - ends[3]) * share;
    line.push(
      (ends[0] + (ends[4] - ends[0]) * share) / w,
      (ends[1] + (ends[5] - ends[1]) * share) / w,
      projection.screenDepth(ends[2] + (ends[6] - ends[2]) * share),
    );
  }

  function trace({ vertices, flags, surface, touching }: EdgeChain): void {
    const slack = MODEL_ERROR * surfaces[surface].size * projection.scale;
    let line: Polyline = [];
    let hidden = false;
    const finish = () => {
      const wanted = hidden ? withHidden : !(flags & CULLED);
      if (wanted && lengthOf(line) > SHORTEST) pieces.push({ points: line, flags, surface, touching, hidden });
      line = [];
    };
    const extend = (start: number, end: number, behind: boolean) => {
      if (end - start < 1e-9) return;
      if (behind !== hidden) finish();
      hidden = behind;
      if (!line.length) pushPoint(line, start);
      pushPoint(line, end);
    };
    for (let i = 1; i < vertices.length; i++) {
      const inside = clipEdge(vertices[i - 1], vertices[i]);
      if (line.length && (!inside || from > 0)) finish();
      if (!inside) continue;
      occlusion.find(ends, slack);
      const { stretches, count } = occlusion;
      for (let k = 0; k < count; k++) {
        extend(k ? stretches[k * 2 - 1] : 0, stretches[k * 2], false);
        extend(stretches[k * 2], stretches[k * 2 + 1], true);
      }
      extend(count ? stretches[count * 2 - 1] : 0, 1, false);
    }
    finish();
  }

  const chains = chainEdges(view, withHidden);
  await task.each('visibility', chains.length, (i) => trace(chains[i]));

  for (const { triangle, ends: cut } of view.nearCuts) {
    const points = cut.flatMap(([x, y]) => [x, y, 0]);
    const surface = surfaceOf[triangle];
    pieces.push({ points, flags: BORDER, surface, touching: surface, hidden: false });
  }
  return pieces;
}
