// The wording of refusals that several formats share.
import { InkpassError } from '../util/errors.ts';
import { limits } from '../util/limits.ts';

export const causeOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

const units = {
  fileBytes: 'bytes',
  jsonBytes: 'bytes of JSON',
  unpackedZipBytes: 'bytes when unpacked',
  triangles: 'triangles',
  vertices: 'vertices',
  instances: 'objects and instances',
  materials: 'materials',
  textureSize: 'pixels a side',
  texturePixels: 'pixels of images',
  geometryBytes: 'bytes of geometry and animation when unpacked',
  nodeDepth: 'levels of nodes',
} as const;

/** The cause, for a count that is too high. */
export function pastLimit(limit: keyof typeof units, count: number): string {
  const [found, most] = [count, limits[limit]].map((n) => n.toLocaleString('en'));
  return `has ${found} ${units[limit]}, and the limit is ${most}`;
}

/** `place` is the file, and the line or key where there is one. */
export function checkLimit(place: string, limit: keyof typeof units, count: number): void {
  if (count > limits[limit]) throw new InkpassError(`${place}: ${pastLimit(limit, count)}`);
}
