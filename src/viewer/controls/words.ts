// How the scene file's keys and values are shown to people.
const special: Record<string, string> = {
  shading: 'Lighting model',
  'blinn-phong': 'Blinn-Phong',
  'oren-nayar': 'Oren-Nayar',
  'cook-torrance': 'Cook-Torrance',
  'ashikhmin-shirley': 'Ashikhmin-Shirley',
  mtoon: 'MToon',
  shadingShift: 'Shade shift',
  shadingToony: 'Shade sharpness',
  rimLightingMix: 'Rim takes light',
  outlineLightingMix: 'Ink takes colour',
  bevel: 'Bevel radius',
  'two-pass': 'Two-pass',
  'three-pass': 'Three-pass',
  'forward-two-pass': 'Forward two-pass',
  'forward-three-pass': 'Forward three-pass',
  filter: 'Edge filter',
  laplacian5: 'Laplacian, 5 taps',
  classic9: 'Classic, 9 taps',
  log: 'Laplacian of Gaussian',
  ids: 'Identities',
  wgsl: 'WGSL',
  glsl: 'GLSL',
};

/** "shadeColor" becomes "Shade colour". */
export function wordsFor(name: string): string {
  if (Object.hasOwn(special, name)) return special[name];
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('-', ' ')
    .toLowerCase()
    .replace('color', 'colour');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export const optionsOf = (names: readonly string[]) => names.map((name) => [name, wordsFor(name)] as const);

export const counted = (count: number, noun: string) =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
