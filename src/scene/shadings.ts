/** Halves of the smooth models, with the material keys that each reads. Each is `wgsl/lighting/brdf/<half>-<name>.wgsl`. */
export const diffuseTerms = {
  none: [],
  lambert: [],
  'oren-nayar': ['roughness'],
  'ashikhmin-shirley': ['specular'],
  metallic: ['specular', 'metallic'],
} as const;

export const specularTerms = {
  none: [],
  phong: ['specular', 'shininess'],
  'blinn-phong': ['specular', 'shininess'],
  ward: ['specular', 'roughness', 'roughnessAcross'],
  'cook-torrance': ['specular', 'roughness'],
  'ashikhmin-shirley': ['specular', 'anisotropy'],
  metallic: ['specular', 'roughness', 'metallic'],
} as const;

export type DiffuseTerm = keyof typeof diffuseTerms;
export type SpecularTerm = keyof typeof specularTerms;

/** A pair of terms that is summed over the lights, or a look that is drawn once from their sum. */
export type Shading =
  | { diffuse: DiffuseTerm; specular: SpecularTerm }
  | {
      /** The material keys that `wgsl/lighting/looks/<name>.wgsl` reads. */
      parameters: readonly string[];
      /** It cannot be lit at the vertices: it is drawn on the screen's pixels, or needs its textures in order to be lit. */
      perPixel?: true;
    };

export const shadings = {
  cel: { parameters: ['bands', 'ramp', 'shadeColor', 'highlight', 'highlightSize', 'rim', 'rimWidth'] },
  toon: { parameters: [] },
  cartoon: { parameters: ['tones'] },
  gooch: { parameters: ['coolColor', 'warmColor', 'highlight', 'highlightSize'] },
  hatching: {
    parameters: ['inkColor', 'paperColor', 'spacing', 'patternAngle', 'wash', 'highlight', 'highlightSize'],
    perPixel: true,
  },
  halftone: {
    parameters: ['inkColor', 'paperColor', 'spacing', 'patternAngle', 'wash', 'highlight', 'highlightSize'],
    perPixel: true,
  },
  crayon: { parameters: ['paperColor', 'shadeColor', 'spacing', 'patternAngle'], perPixel: true },
  unlit: { parameters: [] },
  mtoon: {
    parameters: [
      'shadeColor',
      'shadingShift',
      'shadingToony',
      'rimColor',
      'rimPower',
      'rimLift',
      'rimLightingMix',
      'matcapColor',
      'outlineLightingMix',
    ],
    perPixel: true,
  },
  lambert: { diffuse: 'lambert', specular: 'none' },
  'oren-nayar': { diffuse: 'oren-nayar', specular: 'none' },
  phong: { diffuse: 'lambert', specular: 'phong' },
  'blinn-phong': { diffuse: 'lambert', specular: 'blinn-phong' },
  ward: { diffuse: 'lambert', specular: 'ward' },
  'cook-torrance': { diffuse: 'lambert', specular: 'cook-torrance' },
  'ashikhmin-shirley': { diffuse: 'ashikhmin-shirley', specular: 'ashikhmin-shirley' },
  metallic: { diffuse: 'metallic', specular: 'metallic' },
} as const satisfies Record<string, Shading>;

export type ShadingName = keyof typeof shadings;
