import type { Mesh } from './mesh.ts';

/** Element `i` of the result is element `sources[i]` of `data`, which has `count` elements. */
export function gather<Data extends Float32Array | Uint16Array | Uint32Array>(
  data: Data,
  count: number,
  sources: Uint32Array,
): Data {
  const width = count ? data.length / count : 0;
  const out = new (data.constructor as new (length: number) => Data)(sources.length * width);
  for (let i = 0, at = 0; i < sources.length; i++) {
    for (let from = sources[i] * width, end = from + width; from < end; from++) out[at++] = data[from];
  }
  return out;
}

/** A mesh whose vertex `i` is a copy of vertex `sources[i]`. Normals are left out: new ones are the reason to copy. */
export function copyVertices(mesh: Mesh, sources: Uint32Array, indices: Uint32Array): Mesh {
  const count = mesh.positions.length / 3;
  const copy: Mesh = { positions: gather(mesh.positions, count, sources), indices };
  for (const key of ['uvs', 'uvs1', 'colors', 'weights'] as const) {
    if (mesh[key]) copy[key] = gather(mesh[key], count, sources);
  }
  if (mesh.joints) copy.joints = gather(mesh.joints, count, sources);
  if (mesh.lineCodes) copy.lineCodes = gather(mesh.lineCodes, count, sources);
  if (mesh.morphs) copy.morphs = mesh.morphs.map(({ positions }) => ({ positions: gather(positions, count, sources) }));
  return copy;
}

/** Comparisons for each corner. Past it a vertex is repeated, which wastes a little memory and keeps the time linear. */
const LONGEST_SEARCH = 16;

/**
 * Makes one vertex of corners that agree in up to four lists of indices. `keys[0]` counts up to `heads.length`, and
 * `heads` is scratch space that is all zero before and after. Returns the corner that stands for each vertex.
 */
export function shareVertices(
  keys: ArrayLike<number>[],
  heads: Uint32Array,
): { indices: Uint32Array; firstCorners: Uint32Array } {
  const [main, second = main, third = main, fourth = main] = keys;
  const indices = new Uint32Array(main.length);
  const firstCorners = new Uint32Array(main.length);
  // Links hold a vertex + 1, so that 0 ends a list.
  const links = new Uint32Array(main.length);
  let count = 0;
  for (let corner = 0; corner < main.length; corner++) {
    let link = heads[main[corner]];
    for (let step = 0; link; step++) {
      const other = firstCorners[link - 1];
      if (second[other] === second[corner] && third[other] === third[corner] && fourth[other] === fourth[corner]) break;
      link = step < LONGEST_SEARCH ? links[link - 1] : 0;
    }
    if (!link) {
      firstCorners[count] = corner;
      links[count] = heads[main[corner]];
      link = ++count;
      heads[main[corner]] = link;
    }
    indices[corner] = link - 1;
  }
  for (let vertex = 0; vertex < count; vertex++) heads[main[firstCorners[vertex]]] = 0;
  return { indices, firstCorners: firstCorners.subarray(0, count) };
}
