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

const key: Light = { type: 'directional', space: 'camera', direction: [0.5, -0.6, -0.62] };
const fill: Light = { type: 'directional', space: 'camera', direction: [-0.8, 0.1, -0.4], intensity: 0.25 };
const drawn = { color: '#ffffff', lines: {}, lights: [key], ambient: [0.1, 0.1, 0.1] } satisfies Partial<Style>;

export const styles: Record<StyleName, Style> = {
  cel: { ...drawn, material: { shading: 'cel' }, color: '#f2b880' },
  classic: { ...drawn, material: { shading: 'cartoon' }, ambient: [0, 0, 0], lines: { filter: 'classic', width: 1 } },
  technical: { ...drawn, material: { shading: 'gooch' } },
  manga: { ...drawn, material: { shading: 'halftone' } },
  sketch: { ...drawn, material: { shading: 'hatching' }, lines: { wobble: 0.4, widthVariation: 0.5 } },
  realistic: { ...drawn, material: { shading: 'metallic' }, lines: false, lights: [key, fill], environment: true },
};
