// Cuts lines into their visible and hidden pieces, within the picture.
import { BORDER, CONTOUR, CULLED, UNDASHED, VALLEY } from '../model/world-mesh.ts';
import { lengthOf, type Polyline } from '../strokes/polyline.ts';
import type { Task } from '../task.ts';
import { chainEdges, type EdgeChain } from './edge-chains.ts';
import { Occlusion } from './occlusion.ts';
import type { ProjectedModel } from './projected-model.ts';
import { findSmoothContours } from './smooth-contours.ts';

export interface Piece extends Omit<EdgeChain, 'vertices'> {
  points: Polyline;
  hidden: boolean;
}

/** Pixels. A piece that is shorter is rounding error, or an edge seen end-on. */
const SHORTEST = 0.01;
/** How far a seam may lie from its surfaces, as a share of their size. */
const MODEL_ERROR = 4e-6;
/** Pixels. The small bumps beside a valley would cut its line into dashes. */
const VALLEY_LIFT = 4;

/** Follows one line after another, a segment at a time. */
class Tracer {
  readonly pieces: Piece[] = [];
  readonly #view: ProjectedModel;
  readonly #withHidden: boolean;
  readonly #occlusion: Occlusion;
  readonly #ends = new Float64Array(8);
  /** The shares of the segment between which it is kept. */
  readonly #kept = new Float64Array(2);
  #source = { flags: 0, surface: 0, touching: 0 };
  #points: Polyline = [];
  #hidden = false;

  constructor(view: ProjectedModel, withHidden: boolean) {
    this.#view = view;
    this.#withHidden = withHidden;
    this.#occlusion = new Occlusion(view);
  }

  start(source: Omit<EdgeChain, 'vertices'>): void {
    this.finish();
    this.#source = source;
  }

  finish(): void {
    if (!this.#points.length) return;
    const [points, hidden, { flags, surface, touching }] = [this.#points, this.#hidden, this.#source];
    const wanted = hidden ? this.#withHidden && !(flags & UNDASHED) : !(flags & CULLED);
    if (wanted && lengthOf(points) > SHORTEST) this.pieces.push({ points, flags, surface, touching, hidden });
    this.#points = [];
  }

  /** Goes on between two offsets of `p`, which are at two heights over the section's plane. */
  segment(p: Float64Array, a: number, b: number, heightA: number, heightB: number, slack: number): void {
    const { near, width, height } = this.#view.projection;
    const kept = this.#kept;
    const ends = this.#ends;
    kept[0] = 0;
    kept[1] = 1;
    this.#clip(heightA, heightB);
    this.#clip(near - p[a + 2], near - p[b + 2]);
    for (let sign = -2; sign <= 2; sign += 4) {
      this.#clip(sign * p[a] - width * p[a + 3], sign * p[b] - width * p[b + 3]);
      this.#clip(sign * p[a + 1] - height * p[a + 3], sign * p[b + 1] - height * p[b + 3]);
    }
    if (kept[0] > 0) this.finish();
    if (kept[0] >= kept[1]) return;
    for (let k = 0; k < 4; k++) {
      ends[k] = p[a + k] + (p[b + k] - p[a + k]) * kept[0];
      ends[4 + k] = p[a + k] + (p[b + k] - p[a + k]) * kept[1];
    }
    this.#occlusion.find(ends, slack);
    const { stretches, count } = this.#occlusion;
    for (let k = 0; k < count; k++) {
      this.#extend(k ? stretches[k * 2 - 1] : 0, stretches[k * 2], false);
      this.#extend(stretches[k * 2], stretches[k * 2 + 1], true);
    }
    this.#extend(count ? stretches[count * 2 - 1] : 0, 1, false);
  }

  /** Keeps where a linear function, given at the two ends, is at most 0. */
  #clip(start: number, end: number): void {
    const kept = this.#kept;
    if (start > 0) kept[0] = end > 0 ? 1 : Math.max(kept[0], start / (start - end));
    else if (end > 0) kept[1] = Math.min(kept[1], start / (start - end));
  }

  #extend(from: number, to: number, hidden: boolean): void {
    if (to - from < 1e-9) return;
    if (hidden !== this.#hidden) this.finish();
    this.#hidden = hidden;
    if (hidden && !this.#withHidden) return;
    if (!this.#points.length) this.#addPoint(from);
    this.#addPoint(to);
  }

  #addPoint(share: number): void {
    const ends = this.#ends;
    const w = ends[3] + (ends[7] - ends[3]) * share;
    this.#points.push(
      (ends[0] + (ends[4] - ends[0]) * share) / w,
      (ends[1] + (ends[5] - ends[1]) * share) / w,
      this.#view.projection.screenDepth(ends[2] + (ends[6] - ends[2]) * share),
    );
  }
}

export async function findPieces(view: ProjectedModel, withHidden: boolean, task: Task): Promise<Piece[]> {
  const { model, projection, points } = view;
  const { heights } = model;
  const { surfaces, surfaceOf } = model.mesh;
  const tracer = new Tracer(view, withHidden);

  const chains = chainEdges(view, withHidden);
  await task.part(0, 0.8).each('visibility', chains.length, (index) => {
    const { vertices, flags, surface } = chains[index];
    const lift = flags & VALLEY ? VALLEY_LIFT * Math.abs(points[vertices[0] * 4 + 3]) : 0;
    const slack = Math.max(MODEL_ERROR * surfaces[surface].size * projection.scale, lift);
    tracer.start(chains[index]);
    for (let i = 1; i < vertices.length; i++) {
      const a = vertices[i - 1];
      const b = vertices[i];
      tracer.segment(points, a * 4, b * 4, heights ? heights[a] : 0, heights ? heights[b] : 0, slack);
    }
  });

  const contours = withHidden ? findSmoothContours(view) : [];
  await task.part(0.8, 1).each('visibility', contours.length, (index) => {
    const { triangle, ends, heights, roughness } = contours[index];
    tracer.start({ flags: CONTOUR | CULLED, surface: surfaceOf[triangle], touching: surfaceOf[triangle] });
    tracer.segment(ends, 0, 4, heights[0], heights[1], roughness);
  });
  for (const { triangle, ends } of view.nearCuts) {
    const surface = surfaceOf[triangle];
    tracer.start({ flags: BORDER, surface, touching: surface });
    tracer.segment(Float64Array.from(ends.flatMap(([x, y]) => [x, y, 0, 1])), 0, 4, 0, 0, 0);
  }
  tracer.finish();
  return tracer.pieces;
}
