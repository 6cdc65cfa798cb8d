// The pen that draws each line, by the same rules as in a rendered picture.

import { displayColor } from '../../scene/color.ts';
import { dashPattern, hatchPen, hiddenPen } from '../../scene/drafting.ts';
import { type Pen, pensOf } from '../../scene/pens.ts';
import { type FullLines, type FullMaterial, resolveMaterial } from '../../scene/resolve.ts';
import { styles } from '../../scene/styles.ts';
import { memo } from '../../util/cache.ts';
import { limits } from '../../util/limits.ts';
import {
  BORDER,
  CONTOUR,
  CREASE,
  KINDS,
  MATERIAL,
  OBJECT,
  SECTION,
  type Surface,
  VALLEY,
  WIRE,
} from '../model/world-mesh.ts';
import type { Stroke, StrokeKind } from '../types.ts';
import type { Polyline } from './polyline.ts';

/** Lines of one style are the very same object, and may be joined. */
export interface LineStyle extends Pick<Stroke, 'kind' | 'hidden' | 'color' | 'dash'> {
  part: number;
  /** In pixels, where a pixel is this long in the scene. */
  widthAt(pixelSize: number): number;
  /** Where two lines coincide, the higher is drawn. */
  rank: number;
}

export interface Line {
  points: Polyline;
  style: LineStyle;
  /** Whether it all stands for a smooth curve, as a contour does, and follows no designed edge. */
  smooth: boolean;
  /** If above 0, it gives way to any other line that runs within this many pixels. */
  slack: number;
}

/** Each flag, its kind, and which of a material's pens draws it. Among pens of one width, the earlier wins. */
const PENS: [number, StrokeKind, number][] = [
  [SECTION, 'section', 0],
  [BORDER, 'border', 0],
  [CONTOUR, 'silhouette', 0],
  [OBJECT, 'object', 1],
  [CREASE, 'crease', 2],
  [VALLEY, 'valley', 4],
  [WIRE, 'wire', 2],
  [MATERIAL, 'material', 3],
];
const OUTLINES = SECTION | BORDER | CONTOUR;

const hex = (bytes: number[]) => `#${bytes.map((byte) => Math.round(byte).toString(16).padStart(2, '0')).join('')}`;

export class LineStyles {
  readonly #lines: FullLines;
  readonly #surfaces: Surface[];
  readonly #height: number;
  readonly #pixelSize: number;
  readonly #hiddenPen: Pen;
  readonly #pens = new Map<FullMaterial, Pen[]>();
  readonly #byCase = new Map<number, LineStyle | null>();
  readonly #styles = new Map<string, LineStyle>();

  /** `pixelSize` is a pixel's length at the middle of the scene, which says which pen is the wider. */
  constructor(lines: FullLines, surfaces: Surface[], imageHeight: number, pixelSize: number) {
    this.#lines = lines;
    this.#surfaces = surfaces;
    this.#height = imageHeight;
    this.#pixelSize = pixelSize;
    this.#hiddenPen = this.#plainPen(hiddenPen(lines) ?? {});
  }

  #width({ pixels, share, units }: Pen, pixelSize = this.#pixelSize): number {
    return Math.min(Math.max(pixels, share * this.#height, units / pixelSize), limits.lineWidth);
  }

  #color({ color }: Pen, material: FullMaterial): string {
    if (color) return hex([0, 8, 16].map((shift) => (color >>> shift) & 255));
    return hex(displayColor(material.color).map((value) => 255 * value * (1 - this.#lines.darken)));
  }

  /** The scene's own crease pen, with changes. */
  #plainPen(changes: Partial<FullLines>): Pen {
    return pensOf({ ...this.#lines, ...changes, creases: true }, resolveMaterial(styles.cel, {}, false))[2];
  }

  /** Null if nothing draws it. Where two surfaces touch, the wider of their pens does. */
  of(flags: number, hidden: boolean, surface: number, touching: number): LineStyle | null {
    const key = ((surface * this.#surfaces.length + touching) * (KINDS + 1) + (flags & KINDS)) * 2 + Number(hidden);
    return memo(this.#byCase, key, () => {
      let best: { kind: StrokeKind; pen: Pen; owner: Surface; order: number } | undefined;
      for (const [order, [flag, kind, index]] of PENS.entries()) {
        if (!(flags & flag) || (flags & OUTLINES && !(flag & OUTLINES))) continue;
        for (const owner of [this.#surfaces[surface], this.#surfaces[touching]]) {
          const pen = memo(this.#pens, owner.material, () => pensOf(this.#lines, owner.material))[index];
          if (this.#width(pen) > (best ? this.#width(best.pen) : 0)) best = { kind, pen, owner, order };
        }
      }
      if (!best) return null;
      const { kind, owner, order } = best;
      const pen = hidden ? this.#hiddenPen : best.pen;
      const [color, width] = [this.#color(pen, owner.material), this.#width(pen)];
      if (!width) return null;
      return memo(this.#styles, `${kind} ${hidden} ${owner.part} ${color} ${width}`, () => ({
        kind,
        hidden,
        part: owner.part,
        color,
        ...(hidden && { dash: dashPattern(this.#lines, this.#height) }),
        widthAt: (pixelSize) => this.#width(pen, pixelSize),
        rank: hidden ? -1 : width + (PENS.length - order) * 1e-6,
      }));
    });
  }

  hatch(surface: number): Pick<Stroke, 'kind' | 'hidden' | 'part' | 'color' | 'width'> {
    const { part, material } = this.#surfaces[surface];
    const color = this.#color(this.#plainPen({}), material);
    return { kind: 'hatch', hidden: false, part, color, width: hatchPen(this.#height).width };
  }
}
