// What a user's `shade` is given. docs/shaders.md describes each field.

import type { Shader } from '../scene/schema/material.ts';
import { InkpassError } from '../util/errors.ts';

/** `size` counts floats. `value` is the WGSL that yields the field inside the entry function. */
export interface Field {
  name: string;
  size: number;
  value: string;
}

/** The structs that `shade` takes, in the order of its arguments. */
export type Inputs = Record<'Surface' | 'Light' | 'Params', Field[]>;

const MAX_PARAMETERS = 16;

export const wgslType = (size: number) => (size === 1 ? 'f32' : `vec${size}f`);
export const glslType = (size: number) => (size === 1 ? 'float' : `vec${size}`);

export function inputsOf(parameters: Shader['parameters'], file: string): Inputs {
  const entries = Object.entries(parameters ?? {});
  if (entries.length > MAX_PARAMETERS) {
    throw new InkpassError(`${file}: has ${entries.length} parameters, but the limit is ${MAX_PARAMETERS}`);
  }
  const params = entries.map(([name, value], i) => {
    const size = typeof value === 'number' ? 1 : typeof value === 'string' ? 3 : value.length;
    return { name, size, value: `values[${i}].${'xyzw'.slice(0, size)}` };
  });
  const sizes = { position: 3, normal: 3, view: 3, color: 3, roughness: 1, metallic: 1, pixel: 2 };
  return {
    Surface: Object.entries(sizes).map(([name, size]) => ({ name, size, value: name })),
    Light: [
      { name: 'direction', size: 3, value: 'lightDirection' },
      { name: 'color', size: 3, value: 'lightColor' },
    ],
    // Neither language allows an empty struct.
    Params: params.length ? params : [{ name: 'unused', size: 1, value: '0.0' }],
  };
}

/** The function that the renderer calls, on one line. */
export const entryFunction = (name: string, body: string) =>
  `fn ${name}(position: vec3f, normal: vec3f, view: vec3f, color: vec3f, roughness: f32, metallic: f32, pixel: vec2f, ` +
  `lightDirection: vec3f, lightColor: vec3f, values: array<vec4f, ${MAX_PARAMETERS}>) -> vec3f { ${body} }`;
