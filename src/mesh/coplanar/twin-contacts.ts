// Curved surfaces that are there twice, vertex for vertex: once for each side, or once more as a decal.
import { memo } from '../../util/cache.ts';
import type { Mesh } from '../mesh.ts';
import { crossOf } from '../triangle-normal.ts';
import { DENSE, planarFacesOf } from './planar-faces.ts';
import type { Contact, Face, Surface } from './types.ts';

/** This many triangles of each mesh are looked for in the others. */
const PROBES = 32;
const TABLE_BITS = 16;

/** The same for any order of a triangle's corners. */
function hashOf(words: Int32Array, indices: Uint32Array, at: number): number {
  let hash = 0;
  for (let corner = at; corner < at + 3; corner++) {
    const from = 3 * indices[corner];
    // Without their signs, so that −0 is 0.
    const mixed =
      Math.imul(words[from] << 1, 0x9e3779b1) ^
      Math.imul(words[from + 1] << 1, 0x85ebca6b) ^
      Math.imul(words[from + 2] << 1, 0xc2b2ae35);
    hash = (hash + (mixed ^ (mixed >>> 13))) | 0;
  }
  return hash;
}

const wordsOf = ({ positions }: Mesh) => new Int32Array(positions.buffer, positions.byteOffset, positions.length);
const normals = [new Float64Array(3), new Float64Array(3)];

/** Positive if two triangles have the same corners and face one way, negative if opposite ways, and otherwise 0. */
function likeness(a: Mesh, i: number, b: Mesh, j: number): number {
  const coincide = (m: number, n: number) =>
    [0, 1, 2].every((axis) => a.positions[3 * a.indices[m] + axis] === b.positions[3 * b.indices[n] + axis]);
  if (![i, i + 1, i + 2].every((m) => [j, j + 1, j + 2].some((n) => coincide(m, n)))) return 0;
  crossOf(a.positions, a.indices[i], a.indices[i + 1], a.indices[i + 2], normals[0]);
  crossOf(b.positions, b.indices[j], b.indices[j + 1], b.indices[j + 2], normals[1]);
  return normals[0].reduce((sum, x, axis) => sum + x * normals[1][axis], 0);
}

/** Flat faces are left to the search that can tell them apart. */
function isCurved(mesh: Mesh): boolean {
  return planarFacesOf(mesh).reduce((sum, { triangles }) => sum + 3 * triangles.length, 0) < mesh.indices.length;
}

function twinsAmong<Owner extends Surface>(
  surfaces: Owner[],
  wanted: (a: Owner, b: Owner) => boolean,
): Contact<Owner>[] {
  const probes = new Map<number, { face: Face<Owner>; at: number }[]>();
  const table = new Uint8Array(2 ** TABLE_BITS);
  // Of two such meshes, the one with fewer triangles covers less.
  const faces = surfaces.map((surface) => ({ surface, area: surface.mesh.indices.length }));
  for (const face of faces) {
    const { mesh } = face.surface;
    const [words, count] = [wordsOf(mesh), mesh.indices.length / 3];
    const flat = new Uint8Array(count);
    for (const { triangles } of planarFacesOf(mesh)) for (const triangle of triangles) flat[triangle] = 1;
    for (let i = 0; i < PROBES; i++) {
      const triangle = Math.floor(count * ((i * 0.6180339887) % 1));
      if (flat[triangle]) continue;
      const hash = hashOf(words, mesh.indices, 3 * triangle);
      table[hash >>> (32 - TABLE_BITS)] = 1;
      memo(probes, hash, () => []).push({ face, at: 3 * triangle });
    }
  }
  const contacts = new Map<string, Contact<Owner>>();
  for (const b of faces) {
    const { mesh } = b.surface;
    const words = wordsOf(mesh);
    for (let at = 0; at < mesh.indices.length; at += 3) {
      const hash = hashOf(words, mesh.indices, at);
      if (!table[hash >>> (32 - TABLE_BITS)]) continue;
      for (const { face: a, at: probe } of probes.get(hash) ?? []) {
        if ((a === b && probe === at) || !wanted(a.surface, b.surface)) continue;
        const facing = likeness(a.surface.mesh, probe, mesh, at);
        const key = `${[faces.indexOf(a), faces.indexOf(b)].sort()} ${facing < 0}`;
        if (facing < 0 || (facing && a !== b)) contacts.set(key, { a, b, opposite: facing < 0, side: 0 });
      }
    }
  }
  return [...contacts.values()];
}

/** Only meshes that share a matrix are compared. Each wins or loses as a whole. */
export function twinContacts<Owner extends Surface>(
  surfaces: Owner[],
  wanted: (a: Owner, b: Owner) => boolean,
): Contact<Owner>[] {
  const groups = new Map<string, Owner[]>();
  const curved = new Map<Mesh, boolean>();
  for (const surface of surfaces) {
    if (surface.mesh.indices.length > 3 * DENSE || !memo(curved, surface.mesh, () => isCurved(surface.mesh))) continue;
    memo(groups, Array.prototype.join.call(surface.matrix), () => []).push(surface);
  }
  const alone = new Map<Mesh, boolean>();
  return [...groups.values()].flatMap((group) => {
    if (group.length > 1) return twinsAmong(group, wanted);
    const [surface] = group;
    // Instances of a mesh all have the same answer.
    if (
      surface.closed ||
      !wanted(surface, surface) ||
      !memo(alone, surface.mesh, () => twinsAmong(group, wanted).length > 0)
    )
      return [];
    const face = { surface, area: 0 };
    return { a: face, b: face, opposite: true, side: 0 };
  });
}
