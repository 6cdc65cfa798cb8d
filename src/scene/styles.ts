import type { StyleName } from './names.ts';
import type { Light } from './schema/light.ts';
import type { Lines } from './schema/lines.ts';
import type { Material } from './schema/material.ts';
import type { Color } from './schema/values.ts';

/** What a style gives to a scene that does not say. */
export interface Style {
  /** Under every material that names no other `shading`. */
  material: Material;
  /** For an object that has no material and no vertex colours. */
  color: Color;
  lines: Lines | false;
  /** The default rig, and the ambient light that goes with it. */
  lights: Light[];
  ambient: Color;
  background?: Color;
  /** Whether `metallic` reflects the built-in studio under the default rig. */
  environment?: boolean;
}

/** Over the left shoulder. */
const key: Light = { type: 'directional', space: 'camera', direction: [0.52, -0.62, -0.59] };
const drawn = { lights: [key], ambient: [0.1, 0.1, 0.1] } satisfies Partial<Style>;

export const styles: Record<StyleName, Style> = {
  cel: {
    ...drawn,
    // Higher, so that a box's top, front and side each fall in a band of their own. A face seen head-on is fully lit.
    lights: [{ ...key, direction: [0.38, -0.75, -0.54] }],
    material: { shading: 'cel' },
    color: '#ffbf80',
    lines: {},
  },
  classic: {
    // Nearer the eye, because this model's bright tone starts later.
    lights: [{ ...key, direction: [0.45, -0.5, -0.74] }],
    material: { shading: 'cartoon' },
    color: '#f0b060',
    ambient: [0, 0, 0],
    lines: { filter: 'classic', width: 1, color: '#000000' },
  },
  technical: {
    ...drawn,
    material: { shading: 'gooch', highlight: 0.8, highlightSize: 0.35 },
    color: '#f2f5fa',
    lines: { silhouettes: { width: '0.3%' } },
  },
  manga: {
    ...drawn,
    material: { shading: 'halftone', wash: 0, inkColor: '#000000', spacing: 0.7, highlight: 1, highlightSize: 0.2 },
    color: '#ffffff',
    lines: { width: '0.25%', silhouettes: { width: '0.42%' }, valleys: true, widthVariation: 0.5 },
  },
  sketch: {
    ...drawn,
    material: { shading: 'hatching', wash: 0.7, highlight: 0.7, inkColor: '#2f2723', paperColor: '#fdf9f0' },
    color: '#ffffff',
    background: '#fdf9f0',
    lines: { width: '0.26%', color: '#2f2723', valleys: true, wobble: 0.4, widthVariation: 0.6 },
  },
  realistic: {
    material: { shading: 'metallic' },
    color: '#d9c7b0',
    lines: false,
    lights: [
      { ...key, color: '#fff8ee', intensity: 0.85, shadows: true },
      { type: 'directional', space: 'camera', direction: [-0.75, -0.1, -0.65], color: '#e4ecff', intensity: 0.25 },
      { type: 'directional', space: 'camera', direction: [-0.5, -0.5, 0.7], intensity: 0.3 },
    ],
    ambient: [0.13, 0.135, 0.15],
    environment: true,
  },
};
