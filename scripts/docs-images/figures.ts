import glsl from '../../docs/examples/stripes.glsl?raw';
import { builtInScene } from '../../src/scene/built-in/scenes.ts';
import { filterNames, styleNames, viewNames } from '../../src/scene/names.ts';
import type { Lines } from '../../src/scene/schema/lines.ts';
import type { Material } from '../../src/scene/schema/material.ts';
import type { Scene } from '../../src/scene/schema/scene.ts';
import { flange, heatSink, pebble, turned, withFillets } from '../lines/shapes.ts';
import { blocks, oneShape } from './subjects.ts';

export interface Figure {
  /** Laid out in rows of `columns`. */
  panels: Scene[];
  /** Of one panel, in pixels. */
  size: [number, number];
  columns?: number;
  samples?: number;
  /** Shows each pixel this many times as wide. */
  zoom?: number;
  /** For gradients of many hues, which a palette would turn into bands. */
  fullColor?: boolean;
}

/** A figure of one panel for each entry, named `prefix-key`, so that a table in the docs can caption each. */
function series<Value>(
  prefix: string,
  entries: [key: string, value: Value][],
  scene: (value: Value) => Scene,
  figure: Omit<Figure, 'panels'>,
): Record<string, Figure> {
  return Object.fromEntries(entries.map(([key, value]) => [`${prefix}-${key}`, { ...figure, panels: [scene(value)] }]));
}
const named = <Name extends string>(names: readonly Name[]) => names.map((name): [string, Name] => [name, name]);

const small = { size: [160, 160] } satisfies Partial<Figure>;
const medium = { size: [240, 200] } satisfies Partial<Figure>;
const models = builtInScene('models');

const celSettings: Record<string, Material> = {
  bands: {
    bands: [
      [0.05, 0.25],
      [0.35, 0.5],
      [0.65, 0.75],
      [0.9, 1],
    ],
  },
  shade: { shadeColor: '#5060d0', bands: [[0.3, 1]] },
  highlight: { highlight: 1, highlightSize: 0.35 },
  rim: { rim: 1, rimWidth: 0.65 },
};

const off = { silhouettes: false, creases: false, objects: false, materials: false };
const lineSettings: Record<string, Lines> = {
  default: {},
  silhouettes: { ...off, silhouettes: true },
  creases: { ...off, creases: true },
  objects: { ...off, objects: true },
  materials: { ...off, materials: true },
  thin: { width: 0.5 },
  wide: { width: 6 },
  weights: { width: 1, silhouettes: { width: 3.5 } },
  colors: { width: 2, color: '#20308a', creases: { color: '#d02020' } },
  surface: { width: 2.5, color: 'surface', darken: 0.4 },
  'angle-20': { creaseAngle: 20 },
  'angle-60': { creaseAngle: 60 },
  wobble: { width: 2, wobble: 1 },
  variation: { width: 3, widthVariation: 1 },
};

const filleted = { objects: [{ mesh: turned(withFillets(flange, 0.045, 6), 96) }] };
const stone = { style: 'sketch', objects: [{ mesh: pebble() }] } satisfies Scene;
const forms: Record<string, Scene> = {
  bevels: filleted,
  'no-bevels': { ...filleted, lines: { bevel: 0 } },
  valleys: stone,
  'no-valleys': { ...stone, lines: { valleys: false } },
  dark: { objects: [{ ...filleted.objects[0], material: { color: '#101010' } }] },
  crowded: { objects: [{ mesh: heatSink(40) }] },
};

export const figures: Record<string, Figure> = {
  showcase: { panels: [builtInScene('showcase')], size: [1200, 800], samples: 16 },
  styles: {
    panels: styleNames.map((style) => ({ ...builtInScene('showcase'), style })),
    size: [600, 420],
    columns: 3,
    fullColor: true,
  },
  'scene-shadows': { panels: [builtInScene('shadows')], size: [720, 480] },
  'scene-machine': { panels: [builtInScene('machine')], size: [720, 480] },
  ...series(
    'model',
    Object.entries(models.materials ?? {}),
    // The default spacing suits a whole picture, and these are thumbnails.
    (material) => ({ ...oneShape({ ...material, spacing: 3.5 }), environment: true }),
    small,
  ),
  ...series('cel', Object.entries(celSettings), (material) => oneShape(material), small),
  ...series(
    'interpolation',
    named(['phong', 'gouraud', 'flat'] as const),
    (interpolation) => ({
      ...oneShape({ shading: 'blinn-phong', specular: '#c0c0c0', shininess: 80, interpolation }, 14),
      lines: false,
    }),
    small,
  ),
  shader: {
    panels: [oneShape({ shader: { code: glsl, language: 'glsl', parameters: { count: 36, ink: '#30206a' } } })],
    size: [240, 240],
  },
  ...series('lines', Object.entries(lineSettings), (lines) => ({ ...blocks(), lines }), medium),
  ...series('lines', Object.entries(forms), (scene) => scene, medium),
  'lines-per-material': { panels: [blocks({ lines: { color: '#d02020', width: 3 } }, { lines: false })], ...medium },
  ...series('filter', named(filterNames), (filter) => ({ ...blocks(), view: 'lines', lines: { filter, width: 1 } }), {
    ...medium,
    samples: 1,
  }),
  ...series('view', named(viewNames), (view) => ({ ...blocks(), view }), { ...medium, fullColor: true }),
  'samples-1': { panels: [blocks()], size: [120, 100], zoom: 3, samples: 1 },
  'samples-8': { panels: [blocks()], size: [120, 100], zoom: 3, samples: 8 },
};
