// One view of a model: from its edges to finished strokes.
import { diagonalOf, middleOf } from '../math/bounds.ts';
import { DEFAULT_BEVEL } from '../mesh/features/options.ts';
import { hatchPen } from '../scene/drafting.ts';
import type { FullLines } from '../scene/resolve.ts';
import type { DraftModel } from './model/draft-model.ts';
import { BEVEL, CONTOUR, OBJECT, SEAM, VALLEY } from './model/world-mesh.ts';
import { fitCurves } from './strokes/fit-curves.ts';
import { type JoinRule, joinLines } from './strokes/join.ts';
import { createSplitter } from './strokes/junctions.ts';
import { type Line, LineStyles } from './strokes/line-styles.ts';
import { removeOverlaps } from './strokes/overlaps.ts';
import { simplify } from './strokes/polyline.ts';
import { removeSlivers } from './strokes/slivers.ts';
import { straightStroke } from './strokes/straight-stroke.ts';
import { wobbleLine } from './strokes/wobble.ts';
import type { Task } from './task.ts';
import type { Cut, Stroke } from './types.ts';
import { createClassifier, FAINT, isSmooth } from './view/classify.ts';
import { hatchLines, projectCaps } from './view/cuts.ts';
import { type ProjectedModel, projectModel } from './view/projected-model.ts';
import type { Projection } from './view/projection.ts';
import { findPieces, type Piece } from './view/visibility.ts';

export interface ViewSettings {
  /** With none, only the cuts are drawn. */
  lines?: FullLines;
  hatch: boolean;
  /** The height that pens are shares of, in pixels. */
  penHeight: number;
  /** Where the view's middle lies in the drawing. */
  middle: [number, number];
}

/** Pixels. A stroke's `points` keep this near the true line. */
const EXACT = 0.01;
/** Lines that meet are joined at once. Gaps are closed only when the overlaps are gone, which leaves some. */
const MEETING: JoinRule = { reachOf: () => 0.05, mixesSlack: false };
const CLOSING: JoinRule = {
  reachOf: ({ style, smooth }) => (smooth ? (style.hidden ? 3.5 : 1.5) : 0.8),
  mixesSlack: true,
};
/** Pixels. The contour of a faceted surface forks and doubles back by about this much. */
const FORK = 1.5;
/** A rounded right angle's middle comes this near its contour, as a share of its radius: 1 − cos 45°. */
const BEVEL_OFFSET = 0.3;
/** Pixels. Lines that are farther apart than this read as two. */
const MOST_SLACK = 8;
/** Pixels. How far a curve may bow from an edge of the mesh: a sharp one, or a smooth surface's. */
const [SHARP_BOW, SMOOTH_BOW] = [0.4, 0.62];

async function findLines(view: ProjectedModel, settings: FullLines, styles: LineStyles, task: Task): Promise<Line[]> {
  const area = view.projection.width * view.projection.height;
  const pieces = await findPieces(view, Boolean(settings.hidden), task.part(0, 0.4));
  const visible = pieces.filter(({ hidden }) => !hidden).map(({ points }) => points);
  const split = createSplitter(visible, area);
  const classify = createClassifier(view, settings);
  const { projection, model } = view;
  const slackOf = ({ points, hidden, surface }: Piece, flags: number) => {
    if (flags & FAINT || (hidden && isSmooth(flags))) return FORK;
    if (!(flags & BEVEL) || flags & CONTOUR) return 0;
    const pixel = projection.pixelAt(projection.screenDepth(points[2])) / projection.scale;
    return Math.ceil((BEVEL_OFFSET * (settings.bevel ?? DEFAULT_BEVEL) * model.mesh.surfaces[surface].size) / pixel);
  };
  const found: Line[] = [];
  await task.part(0.4, 0.65).each('visibility', pieces.length, (i) => {
    const piece = pieces[i];
    const { hidden, surface, touching } = piece;
    // Valleys, and the seams within one part, are as ragged on a scan as its contours are.
    const smooth = isSmooth(piece.flags) || [SEAM, VALLEY].includes(piece.flags & (SEAM | VALLEY | OBJECT));
    for (const points of hidden ? [piece.points] : split(piece.points)) {
      const flags = hidden ? piece.flags : classify({ ...piece, points });
      const style = styles.of(flags, hidden, surface, touching);
      if (style) found.push({ points, style, smooth, slack: Math.min(slackOf(piece, flags), MOST_SLACK) });
    }
  });

  const chained = await joinLines(found, MEETING, area, task.part(0.65, 0.75));
  for (const line of chained) line.points = simplify(line.points, EXACT);
  const single = await removeOverlaps(chained, area, task.part(0.75, 0.92));

  return removeSlivers(await joinLines(single, CLOSING, area, task.part(0.92, 1)), area);
}

function finishStroke({ points, style, smooth }: Line, projection: Projection, settings: ViewSettings): Stroke {
  const { lines, middle, penHeight } = settings;
  const { widthAt, rank: _, ...pen } = style;
  let depth = 0;
  for (let at = 0; at < points.length; at += 3) {
    points[at] += middle[0];
    points[at + 1] += middle[1];
    depth += projection.screenDepth(points[at + 2]) / (points.length / 3);
  }
  const closed = points.length > 9 && points[0] === points.at(-3) && points[1] === points.at(-2);
  const line = simplify(lines?.wobble ? wobbleLine(points, lines, penHeight) : points, EXACT);
  return {
    ...pen,
    width: widthAt(projection.pixelAt(depth) / projection.scale),
    closed,
    points: line.filter((_, i) => i % 3 < 2),
    path: fitCurves(line, closed, smooth ? SMOOTH_BOW : SHARP_BOW),
  };
}

export async function drawView(model: DraftModel, projection: Projection, settings: ViewSettings, task: Task) {
  const { lines, middle, penHeight } = settings;
  const { surfaces } = model.mesh;

  const view = projectModel(model, projection);
  const caps = projectCaps(view);
  const placed = (points: number[]) => points.map((value, i) => value + middle[i % 2]);
  const cuts = caps.map(
    ({ surface, outlines }): Cut => ({ part: surfaces[surface].part, outlines: outlines.map(placed) }),
  );
  const strokes: Stroke[] = [];
  if (!lines) return { strokes, cuts };

  const [, , z] = projection.project(Float64Array.from(middleOf(model.bounds)));
  const pixel = projection.pixelAt(Math.max(z, 0.1 * diagonalOf(model.bounds) * projection.scale));
  const styles = new LineStyles(lines, surfaces, penHeight, pixel / projection.scale);
  const found = await findLines(view, lines, styles, task.part(0.1, 0.9));
  await task
    .part(0.9, 1)
    .each('strokes', found.length, (i) => strokes.push(finishStroke(found[i], projection, settings)));
  for (const { surface, outlines } of settings.hatch ? caps : []) {
    const pen = styles.hatch(surface);
    for (const line of hatchLines(outlines, surfaces[surface].id, hatchPen(penHeight).spacing)) {
      strokes.push(straightStroke(pen, placed(line)));
    }
  }
  return { strokes, cuts };
}
