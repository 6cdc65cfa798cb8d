import * as v from 'valibot';
import { diffuseTerms, shadings, specularTerms } from '../shadings.ts';
import { materialLinesSchema } from './lines.ts';
import {
  choice,
  color,
  flag,
  keysOf,
  maybe,
  number,
  object,
  pair,
  range,
  setting,
  share,
  text,
  triple,
  whole,
} from './values.ts';

const wrap = choice(['repeat', 'mirror', 'clamp', 'border']);

export const textureSchema = object({
  file: text,
  wrap: setting(v.union([wrap, pair(wrap)]), 'repeat', 'What lies outside 0 to 1: one mode, or one for each axis.'),
  borderColor: setting(color, '#000000', 'The colour outside the image, with wrap "border".'),
  filter: setting(choice(['linear', 'nearest']), 'linear', 'How texels are blended.'),
  mipmaps: setting(flag, true, 'Whether a distant texture is averaged.'),
  uvSet: setting(whole(0, 1), 0, 'Which of the mesh’s coordinate sets to use.'),
  offset: setting(pair(number), [0, 0], 'Added to the coordinates, last.'),
  rotation: setting(number, 0, 'Degrees, counter-clockwise, as in KHR_texture_transform.'),
  scale: setting(pair(number), [1, 1], 'Multiplies the coordinates, first.'),
});
const texture = v.union([text, textureSchema], 'expected an image file, or an object with "file"');

const parameterValue = v.union(
  [number, color, pair(number), triple(number), v.strictTuple([number, number, number, number])],
  'expected a number, a colour, or two to four numbers',
);
const parameterName = v.pipe(v.string(), v.regex(/^[A-Za-z]\w*$/, 'a name is letters, digits and _, after a letter'));

export const shaderSchema = v.pipe(
  object({
    file: maybe(text, 'A .wgsl or .glsl file with the function `shade`.'),
    code: maybe(text, 'The source itself. With `file` too, that only names it in errors.'),
    language: maybe(choice(['wgsl', 'glsl']), 'By default, from the file’s ending, or else WGSL.'),
    parameters: maybe(v.record(parameterName, parameterValue), 'The fields of `params`, with their values.'),
  }),
  v.check((shader) => shader.file !== undefined || shader.code !== undefined, 'needs "file" or "code"'),
);

export const materialSchema = object({
  shading: setting(choice(keysOf(shadings)), 'cel', 'The lighting model.'),
  diffuseTerm: maybe(choice(keysOf(diffuseTerms)), 'Replaces the diffuse half of a smooth model.'),
  specularTerm: maybe(choice(keysOf(specularTerms)), 'Replaces the specular half of a smooth model.'),
  shader: maybe(shaderSchema, 'Your own lighting model, in place of `shading`.'),
  interpolation: setting(choice(['phong', 'gouraud', 'flat']), 'phong', 'Light each pixel, each vertex or each face.'),

  color: setting(color, '#ffffff', 'The diffuse colour.'),
  emissive: setting(color, '#000000', 'Light that the surface gives off.'),
  specular: setting(color, [0.04, 0.04, 0.04], 'The specular colour.'),
  shininess: setting(range(0, 10000), 40, 'The exponent of a Phong or Blinn-Phong highlight.'),
  roughness: setting(share, 0.5, 'From polished to matte.'),
  roughnessAcross: maybe(share, 'Ward’s roughness along the second tangent. By default, `roughness`.'),
  metallic: setting(share, 0, 'From non-metal to metal.'),
  anisotropy: setting(pair(range(0, 10000)), [100, 100], 'Ashikhmin-Shirley’s exponents along the two tangents.'),

  tones: setting(whole(1, 3), 3, 'How many tones `cartoon` has.'),
  bands: setting(
    v.pipe(v.array(pair(share)), v.minLength(1, 'needs at least one band'), v.maxLength(8, 'has at most 8 bands')),
    [
      [0.1, 0.58],
      [0.5, 1],
    ],
    'Pairs of [light level, tone]: from that level up, the tone, where 0 is `shadeColor` and 1 is fully lit.',
  ),
  ramp: maybe(text, 'An image whose middle row, dark side left, multiplies the colour in place of `bands`.'),
  shadeColor: setting(color, '#b095c4', 'Multiplies the colour in shade. With `mtoon`, it is the colour in shade.'),
  highlight: setting(share, 0.4, 'The strength of the drawn highlight.'),
  highlightSize: setting(share, 0.17, 'The size of the drawn highlight.'),
  rim: setting(share, 0.35, 'The strength of the light along the outline.'),
  rimWidth: setting(share, 0.45, 'The width of the light along the outline.'),
  coolColor: setting(color, '#142869', 'Gooch’s colour away from the light.'),
  warmColor: setting(color, '#473a1a', 'Gooch’s colour toward the light.'),
  inkColor: setting(color, '#1b1b22', 'The colour of hatching and dots.'),
  paperColor: setting(color, '#ffffff', 'The colour between the marks.'),
  spacing: setting(range(0.1, 10), 0.8, 'The distance between marks, in percent of the image height.'),
  patternAngle: setting(range(-180, 180), 45, 'The direction of the marks, in degrees.'),
  wash: setting(share, 1, 'How much of the surface’s colour tints the paper. The rest becomes marks.'),
  shadingShift: setting(range(-2, 2), 0, 'Added to N·L: more moves MToon’s edge of shade away from the light.'),
  shadingToony: setting(share, 0.9, 'From a gradual edge of shade to a sharp one.'),
  matcapColor: setting(color, '#ffffff', 'Multiplies `matcapMap`.'),
  rimColor: setting(color, '#000000', 'MToon’s light along the outline.'),
  rimPower: setting(range(0, 100), 5, 'More makes that rim narrower.'),
  rimLift: setting(range(-1, 1), 0, 'More spreads that rim inward.'),
  rimLightingMix: setting(share, 1, 'How much the lights multiply the rim and the matcap.'),
  outlineLightingMix: setting(share, 0, 'How much the surface’s colour multiplies an MToon material’s ink.'),

  colorMap: maybe(texture, 'Multiplies `color` and `opacity`. sRGB.'),
  normalMap: maybe(texture, 'Tangent-space normals, with green up.'),
  normalScale: setting(range(-100, 100), 1, 'The strength of `normalMap`.'),
  roughnessMetallicMap: maybe(texture, 'Green multiplies `roughness`, and blue `metallic`.'),
  emissiveMap: maybe(texture, 'Multiplies `emissive`. sRGB.'),
  shadeMap: maybe(texture, 'Multiplies MToon’s `shadeColor`. sRGB.'),
  shadingShiftMap: maybe(texture, 'Red, times `shadingShiftScale`, is added to `shadingShift`.'),
  shadingShiftScale: setting(range(-4, 4), 1, 'The strength of `shadingShiftMap`.'),
  matcapMap: maybe(texture, 'A picture of a sphere, which MToon adds by the normal. sRGB.'),
  rimMap: maybe(texture, 'Multiplies MToon’s rim and matcap. sRGB.'),
  outlineWidthMap: maybe(texture, 'Green multiplies the width of an MToon material’s lines.'),
  vertexColors: setting(flag, true, 'Whether the mesh’s own colours multiply `color`.'),

  opacity: setting(share, 1, 'From clear to solid.'),
  alphaMode: maybe(choice(['opaque', 'mask', 'blend']), 'By default, "blend" if `opacity` is below 1.'),
  alphaCutoff: setting(share, 0.5, 'With "mask", less alpha than this is a hole.'),
  doubleSided: setting(flag, true, 'Whether faces show from behind.'),
  lines: maybe(v.union([flag, materialLinesSchema]), 'Changes or turns off this material’s lines.'),
});

export type Material = v.InferInput<typeof materialSchema>;
export type Texture = v.InferInput<typeof textureSchema>;
export type Shader = v.InferInput<typeof shaderSchema>;
