// Specular-glossiness as colour, roughness and metalness. It paints a metal with no diffuse colour, and only a
// specular one, which a cartoon style would draw black.

import type { Vec3 } from '../../../math/vector.ts';
import { decodeSrgb, encodeSrgb } from '../../../scene/color.ts';
import type { Image } from '../../../scene/model.ts';
import { texelFinder } from '../../images/pixels.ts';
import type { Source } from '../../io/source.ts';
import { clamp } from '../../parsing/numbers.ts';

type Bytes = Image<Uint8Array>;

const LINEAR = Array.from({ length: 256 }, (_, byte) => decodeSrgb(byte / 255));
const srgbByte = (x: number) => Math.round(255 * encodeSrgb(x));

/** From the brightest channel of each, in linear light. No non-metal reflects much above 10%. */
export const metalness = (diffuse: number, specular: number) =>
  clamp((specular - 0.1) / 0.2) * clamp(1 - diffuse / 0.1);

/** A colour map, and a roughness and metalness map, with the factors multiplied in. */
export function bakeSpecularGlossiness(
  factors: { diffuse: Vec3; specular: Vec3; glossiness: number },
  diffuseMap: Bytes | undefined,
  specularMap: Bytes,
  source: Source,
): { color: Bytes; finish: Bytes } {
  const base = diffuseMap ?? { width: 1, height: 1, data: new Uint8Array(4).fill(255) };
  const { width, height } = base.data.length > specularMap.data.length ? base : specularMap;
  source.admitImage(width, height, 'materials', 2);
  const [color, finish] = [0, 1].map(() => new Uint8Array(width * height * 4).fill(255));
  const [findDiffuse, findSpecular] = [base, specularMap].map((image) => texelFinder(image, width, height));
  const [diffuse, specular] = [new Float32Array(3), new Float32Array(3)];
  for (let at = 0; at < color.length; at += 4) {
    const [d, s] = [findDiffuse(at / 4), findSpecular(at / 4)];
    for (let i = 0; i < 3; i++) {
      diffuse[i] = factors.diffuse[i] * LINEAR[base.data[d + i]];
      specular[i] = factors.specular[i] * LINEAR[specularMap.data[s + i]];
    }
    const metal = metalness(
      Math.max(diffuse[0], diffuse[1], diffuse[2]),
      Math.max(specular[0], specular[1], specular[2]),
    );
    for (let i = 0; i < 3; i++) color[at + i] = srgbByte(diffuse[i] + metal * (specular[i] - diffuse[i]));
    color[at + 3] = base.data[d + 3];
    finish[at + 1] = Math.round(255 - factors.glossiness * specularMap.data[s + 3]);
    finish[at + 2] = Math.round(255 * metal);
  }
  return { color: { width, height, data: color }, finish: { width, height, data: finish } };
}
