import type { PassSettings } from '../../../passes/common/context.ts';
import { LONE_PIXELS } from '../../mesh/wires.ts';
import type { ViewName } from '../../scene/names.ts';
import type { DraftingFeature } from '../drafting/features.ts';
import type { ResolvedScene } from '../gpu-scene/resolve-scene.ts';
import { shadingOf } from '../materials/shading.ts';

/** How far a stroke wanders at a `wobble` of 1, in image heights. */
const FULL_WOBBLE = 0.006;
/** A seed's offset has 8 bits. */
const FARTHEST = 127;
/** The widest filter inks this many pixels past a surface. */
const FILTER_REACH = 2;
/** At least as far as wgsl/lines/filters/contours.wgsl looks. */
const CONTOUR_REACH = 40;
const INKED: ViewName[] = ['final', 'lines', 'line-types'];

/** Those of the scene's drafting features that a view shows. */
export const draftingOf = ({ drafting }: ResolvedScene, view: ViewName): DraftingFeature[] =>
  drafting.filter(({ ink }) => !ink || INKED.includes(view));

export interface LinePlan {
  lines: PassSettings['lines'];
  handDrawn: boolean;
  /** Its part of the `Frame` struct, in pixels. */
  uniforms: { strokeReach: number; wobble: number; crowdingStep: number };
  /** How many pixels past a surface its ink may lie. */
  margin: number;
  /** How many pixels away the filter looks. */
  filterReach: number;
}

/** `pixelSize` is the least that a pixel measures in the scene, which bounds a width in scene units. */
export function planLines(resolved: ResolvedScene, view: ViewName, imageHeight: number, pixelSize = 0): LinePlan {
  const { lines, settings } = resolved;
  const inked = Boolean(settings.lines) && INKED.includes(view);
  const handDrawn = lines.wobble > 0 || lines.widthVariation > 0;
  const width = shadingOf(resolved).widest(imageHeight, pixelSize);
  const wide = inked && (width > 1 || handDrawn);
  const wobble = wide ? lines.wobble * FULL_WOBBLE * imageHeight : 0;
  const radius = (width * (1 + lines.widthVariation)) / 2 + 0.5 + (wobble ? 0.5 : 0);
  // A diagonal seed reaches a little further than its radius: see `consider` in wgsl/lines/strokes/columns.wgsl.
  const strokeReach = wide ? Math.min(Math.ceil(Math.hypot(radius, Math.SQRT1_2)) - 1, FARTHEST) : 0;
  // A width in scene units is left out, since it differs across the picture.
  const crowdingStep = Math.min(Math.max(Math.round(1.1 * shadingOf(resolved).widest(imageHeight, Infinity)), 2), 16);
  const spill = inked && lines.filter !== 'laplacian5' ? FILTER_REACH : 0;
  // Dots and wires are sized in pixels, so they reach past their boxes.
  const { dots, wires } = shadingOf(resolved);
  const sprites = Math.max(dots ? LONE_PIXELS : 0, wires ? Math.max(width, imageHeight / 540) + 1 : 0);
  const drafted = draftingOf(resolved, view).map((feature) => feature.margin?.(resolved, imageHeight, pixelSize) ?? 0);
  return {
    lines: wide ? 'wide' : inked ? 'thin' : 'none',
    handDrawn,
    uniforms: { strokeReach, wobble, crowdingStep },
    margin: spill + strokeReach + Math.ceil(wobble + Math.max(sprites, ...drafted)),
    filterReach: inked ? Math.max(3 * crowdingStep, CONTOUR_REACH) : 0,
  };
}
