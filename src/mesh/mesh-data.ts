// Meshes as programs have them, brought to the one form that the rest reads.
import { InkpassError } from '../util/errors.ts';
import type { Mesh } from './mesh.ts';

type Numbers = ArrayLike<number>;

/** Triangles made in code. Any array of numbers will do, typed or plain. It is cached by identity: never edit one. */
export interface MeshData extends Omit<Mesh, 'positions' | 'indices' | 'normals' | 'uvs' | 'uvs1' | 'colors'> {
  positions: Numbers;
  /** With none, each three vertices are a triangle. */
  indices?: Numbers;
  normals?: Numbers;
  uvs?: Numbers;
  uvs1?: Numbers;
  /** RGB or RGBA for each vertex. Bytes are sRGB, as in an image; anything else is linear, from 0 to 1. */
  colors?: Numbers;
}

const linearByte = (byte: number) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);

function rgbaOf(colors: Numbers, count: number): Float32Array {
  const width = colors.length / count;
  const bytes = colors instanceof Uint8Array || colors instanceof Uint8ClampedArray;
  const out = new Float32Array(count * 4).fill(1);
  for (let i = 0; i < colors.length; i++) {
    const channel = i % width;
    out[Math.floor(i / width) * 4 + channel] = !bytes
      ? colors[i]
      : channel < 3
        ? linearByte(colors[i])
        : colors[i] / 255;
  }
  return out;
}

/** The same object, if it is in that form already. `source` begins the message about a fault. */
export function toMesh(data: MeshData, source: string): Mesh {
  const refuse = (cause: string): never => {
    throw new InkpassError(`${source}: ${cause}`);
  };
  const numbers = (key: keyof MeshData, value: unknown): Numbers =>
    (ArrayBuffer.isView(value) && 'length' in value) ||
    (Array.isArray(value) && value.every((item) => typeof item === 'number'))
      ? (value as Numbers)
      : refuse(`"${key}" must be one flat array of numbers`);

  const changes: Partial<Mesh> = {};
  const count = Math.floor(numbers('positions', data?.positions).length / 3);
  for (const key of ['positions', 'normals', 'uvs', 'uvs1'] as const) {
    if (data[key] && !(data[key] instanceof Float32Array)) changes[key] = Float32Array.from(numbers(key, data[key]));
  }
  const { indices, colors } = data;
  if (!indices) {
    if (count % 3) refuse(`with no "indices", the vertices come in threes, but there are ${count}`);
    changes.indices = new Uint32Array(count).map((_, i) => i);
  } else if (!(indices instanceof Uint32Array)) {
    changes.indices = Uint32Array.from(numbers('indices', indices));
    const odd = changes.indices.findIndex((index, i) => index !== indices[i]);
    if (odd >= 0) refuse(`index ${indices[odd]} is not a whole number from 0 up`);
  }
  if (colors && !(colors instanceof Float32Array && colors.length === count * 4)) {
    if (![3 * count, 4 * count].includes(numbers('colors', colors).length)) {
      refuse(`"colors" has ${colors.length} numbers, but ${count} vertices need ${3 * count} or ${4 * count}`);
    }
    changes.colors = rgbaOf(colors, count);
  }
  return (Object.keys(changes).length ? { ...data, ...changes } : data) as Mesh;
}
