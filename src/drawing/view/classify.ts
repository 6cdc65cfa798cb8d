// What kind of line a visible piece is depends on what shows on its two sides, as it does in a rendered picture.
import { dot, length, unit, type Vec3 } from '../../math/vector.ts';
import { cosine } from '../../mesh/half-edge-mesh.ts';
import type { FullLines } from '../../scene/resolve.ts';
import { BORDER, CONTOUR, CREASE, MATERIAL, OBJECT, ROUNDED, SEAM, SECTION, WIRE } from '../model/world-mesh.ts';
import { arcLengths, placeAt } from '../strokes/polyline.ts';
import { CURVED, FACETED } from './edge-chains.ts';
import { FLUSH } from './occlusion.ts';
import type { ProjectedModel } from './projected-model.ts';
import { PARALLEL, RayCaster } from './ray-caster.ts';
import type { Piece } from './visibility.ts';

/** Pixels: how far to either side to look, and how far apart along the piece. */
const [ASIDE, APART] = [0.05, 8];
const MOST_SAMPLES = 4;
/** Pixels. */
const WELL_CLEAR = 6;

/** A flag past those of an edge: a contour that barely stands clear of its own surface, and may be a facet's doing. */
export const FAINT = 1 << 17;

/** Whether it is the contour of a smooth surface, and nothing else. */
export const isSmooth = (flags: number): boolean =>
  Boolean(flags & CONTOUR) && (!(flags & CREASE) || Boolean(flags & ROUNDED));

/**
 * Returns a function that gives a piece's flags anew. A contour or a border with no step beside it becomes a lesser
 * line, and an edge that lies flush in a face becomes none: 0. This is what clears a smooth mesh's outline of the
 * short branches that its facets make.
 */
export function createClassifier(view: ProjectedModel, { creaseAngle, depthGap }: FullLines): (piece: Piece) => number {
  const { model, projection } = view;
  const { normals, surfaces, surfaceOf } = model.mesh;
  const rays = new RayCaster(view);
  const creased = cosine(creaseAngle);

  function smoothNormal(triangle: number): Vec3 {
    const { fans, normals: ofFans } = model.smooth;
    const own = fans.subarray(triangle * 3, triangle * 3 + 3);
    return unit([0, 1, 2].map((axis) => own.reduce((sum, fan) => sum + ofFans[fan * 3 + axis], 0)) as Vec3);
  }

  /** Undefined where the line stands well clear. `clearance` is how far it is from the face's plane, in pixels. */
  function look(x: number, y: number, z: number, favoured: number) {
    const triangle = rays.cast(x, y, favoured);
    if (triangle < 0) return undefined;
    const ray = projection.rayAt(x, y);
    const normal: Vec3 = [normals[triangle * 3], normals[triangle * 3 + 1], normals[triangle * 3 + 2]];
    const slope = dot(normal, ray);
    const gap = (rays.z - z) / projection.pixelAt(z);
    const clearance = Math.abs(gap * slope);
    const steps = gap * length(ray) > depthGap && clearance > 1;
    if (steps && clearance > WELL_CLEAR) return undefined;
    return { triangle, surface: surfaces[surfaceOf[triangle]], normal, side: Math.sign(slope), clearance, steps };
  }

  return ({ points, flags, surface }) => {
    const outline = flags & (CONTOUR | BORDER);
    if (flags & (WIRE | SECTION) || (flags & ROUNDED && !outline) || !surfaces[surface].opaque) return flags;
    const sharp = !isSmooth(flags);
    const lengths = arcLengths(points);
    const total = lengths[lengths.length - 1];
    const samples = Math.min(Math.ceil(total / APART), MOST_SAMPLES);
    let found = 0;
    for (let i = 0; i < samples && (outline || !found); i++) {
      const place = placeAt(lengths, (total * (i + 0.47)) / samples);
      const segment = Math.min(Math.floor(place), lengths.length - 2);
      const at = segment * 3;
      const share = place - segment;
      const dx = points[at + 3] - points[at];
      const dy = points[at + 4] - points[at + 1];
      const x = points[at] + dx * share;
      const y = points[at + 1] + dy * share;
      const z = projection.screenDepth(points[at + 2] + (points[at + 5] - points[at + 2]) * share);
      const aside = ASIDE / (lengths[segment + 1] - lengths[segment] || 1);
      const left = look(x + dy * aside, y - dx * aside, z, surface);
      const right = left && look(x - dy * aside, y + dx * aside, z, surface);
      if (!left || !right) return flags;
      const steps = left.steps || right.steps;
      if (steps && (sharp || left.surface !== right.surface)) return flags;
      if (left.surface.part !== right.surface.part) found |= OBJECT;
      else if (left.surface.material !== right.surface.material) found |= MATERIAL;
      const fold = dot(left.normal, right.normal) * left.side * right.side;
      const uneven = fold < PARALLEL || Math.max(left.clearance, right.clearance) > FLUSH + ASIDE;
      const shaded = flags & CURVED && !sharp ? dot(smoothNormal(left.triangle), smoothNormal(right.triangle)) : fold;
      if (steps || shaded < creased || (sharp && uneven && flags & (CREASE | BORDER))) found |= CREASE;
    }
    if (!sharp && found === CREASE) return flags & FACETED ? 0 : flags | FAINT;
    return found && found | (flags & SEAM);
  };
}
