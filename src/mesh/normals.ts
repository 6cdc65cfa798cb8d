import type { Vec3 } from '../math/vector.ts';
import { add, dot, subtract, unit } from '../math/vector.ts';
import { next, type Positions, previous } from './adjacency.ts';
import { FOLD, findCreases, SHARP, SMOOTH } from './creases.ts';
import { buildHalfEdgeMesh, cosine } from './half-edge-mesh.ts';
import type { Mesh } from './mesh.ts';
import { copyVertices, gather, shareVertices } from './vertices.ts';

/** This many triangles or more around a pointed vertex are the tip of a cone, and not a bump. */
const TIP_TRIANGLES = 8;
/** Where an organic fold is shallow, the normals on its two sides are set this many degrees past the crease angle. */
const FOLD_SPREAD = 10;

/** Parts two normals until they are `degrees` apart, if they are much nearer. They are at `a` and `b` in `normals`. */
function spread(normals: Float32Array, a: number, b: number, degrees: number): void {
  const [u, v] = [a, b].map((at) => [...normals.subarray(at * 3, at * 3 + 3)] as Vec3);
  if (a === b || dot(u, v) <= cosine(degrees - FOLD_SPREAD / 2)) return;
  const middle = add([0, 0, 0], unit(add(u, v)), cosine(degrees / 2));
  const [across, sine] = [unit(subtract(u, v)), cosine(90 - degrees / 2)];
  normals.set(unit(add(middle, across, sine)), a * 3);
  normals.set(unit(add(middle, across, -sine)), b * 3);
}

/**
 * Unit normals, and for each corner the index of its own. Corners share a normal when they are in one fan: a run of
 * triangles around a vertex with no hard edge between them. Each normal is on the side that its triangle is wound to.
 * `groups` has a smoothing group for each triangle, with 0 for none.
 */
export function cornerNormals(
  positions: Positions,
  indices: Uint32Array,
  creaseAngle: number,
  groups?: Uint32Array,
): { normals: Float32Array; normalIndices: Int32Array; corners: Uint32Array } {
  const surface = buildHalfEdgeMesh(positions, indices);
  const { corners, faceNormals, weights, twins } = surface;
  const kinds = findCreases(surface, creaseAngle, groups);
  const tipCosine = Math.cos((creaseAngle * Math.PI) / 360);

  const normalIndices = new Int32Array(corners.length).fill(-1);
  // Untouched pages of this cost nothing.
  const normals = new Float32Array(corners.length * 3);
  let count = 0;
  const keep = (x: number, y: number, z: number) => {
    normals[count * 3] = x;
    normals[count * 3 + 1] = y;
    normals[count * 3 + 2] = z;
    return count++;
  };

  const fan: number[] = [];
  /** −1 where a triangle is wound against the fan's first. */
  const signs: number[] = [];
  let size = 0;
  /** Adds corners to the fan, going round from `start` across `firstEdge`. Returns the edge that stopped it, or −1. */
  const walk = (start: number, firstEdge: number) => {
    for (let edge = firstEdge, sign = 1; ; ) {
      const twin = twins[edge];
      if (twin < 0 || kinds[edge] !== SMOOTH) return edge;
      const corner = corners[twin] === corners[start] ? twin : next(twin);
      if (corner === start) return -1;
      if (corners[twin] === corners[edge]) sign = -sign;
      fan[size] = corner;
      signs[size++] = sign;
      edge = corner === twin ? previous(corner) : corner;
    }
  };

  for (let start = 0; start < corners.length; start++) {
    if (normalIndices[start] >= 0) continue;
    fan[0] = start;
    signs[0] = size = 1;
    const left = walk(start, start);
    const right = left < 0 ? -1 : walk(start, previous(start));

    let x = 0;
    let y = 0;
    let z = 0;
    let total = 0;
    for (let i = 0; i < size; i++) {
      const face = fan[i] - (fan[i] % 3);
      const weight = weights[fan[i]] * signs[i];
      x += weight * faceNormals[face];
      y += weight * faceNormals[face + 1];
      z += weight * faceNormals[face + 2];
      total += weights[fan[i]];
    }
    const length = Math.sqrt(x * x + y * y + z * z);

    // One normal would round off a cone's tip, and blunt the end of a sharp edge. There, faces keep their own.
    const unshared = !(length > total * (left < 0 && size >= TIP_TRIANGLES ? tipCosine : 1e-6));
    const sharpEnd = left >= 0 && twins[left] === right && kinds[left] === SHARP;
    let front = -1;
    let back = -1;
    for (let i = 0; i < size; i++) {
      const corner = fan[i];
      const face = corner - (corner % 3);
      if (unshared || (sharpEnd && (face === left - (left % 3) || face === right - (right % 3)))) {
        const none = !(faceNormals[face] || faceNormals[face + 1] || faceNormals[face + 2]);
        normalIndices[corner] = keep(faceNormals[face], none ? 1 : faceNormals[face + 1], faceNormals[face + 2]);
      } else if (signs[i] > 0) {
        if (front < 0) front = keep(x / length, y / length, z / length);
        normalIndices[corner] = front;
      } else {
        if (back < 0) back = keep(-x / length, -y / length, -z / length);
        normalIndices[corner] = back;
      }
    }
  }

  // A fold is shallow in places. With its sides a little further apart there, its line does not break into dashes.
  for (let edge = kinds.indexOf(FOLD); edge >= 0; edge = kinds.indexOf(FOLD, edge + 1)) {
    if (corners[edge] === corners[next(twins[edge])])
      spread(normals, normalIndices[edge], normalIndices[next(twins[edge])], Math.min(creaseAngle + FOLD_SPREAD, 170));
  }

  // A sliver with no normal of its own may still cover a pixel, so it borrows from a real triangle at each vertex.
  if (weights.includes(0)) {
    const borrowed = new Int32Array(positions.length / 3).fill(-1);
    for (let i = 0; i < corners.length; i++) if (weights[i]) borrowed[corners[i]] = normalIndices[i];
    for (let i = 0; i < corners.length; i++) {
      if (weights[i]) continue;
      const lender = [i, next(i), previous(i)].find((corner) => borrowed[corners[corner]] >= 0);
      if (lender !== undefined) normalIndices[i] = borrowed[corners[lender]];
    }
  }
  return { normals: normals.slice(0, count * 3), normalIndices, corners };
}

/**
 * The same triangles in the same order, with new normals: hard across folds of more than `creaseAngle` degrees, and
 * smooth elsewhere, seams included. Short stray folds in an organic surface are smoothed over.
 */
export function withCreaseNormals(mesh: Mesh, creaseAngle: number): Mesh {
  const { normals, normalIndices, corners } = cornerNormals(mesh.positions, mesh.indices, creaseAngle);
  const bare = !(mesh.uvs || mesh.uvs1 || mesh.colors || mesh.joints || mesh.morphs);
  const vertices = bare ? corners : mesh.indices;
  const { indices, firstCorners } = shareVertices([normalIndices, vertices], new Uint32Array(normals.length / 3));
  const sources = firstCorners.map((corner) => vertices[corner]);
  const normalSources = firstCorners.map((corner) => normalIndices[corner]);
  return {
    ...copyVertices(mesh, sources, indices),
    normals: gather(normals, normals.length / 3, normalSources),
    creaseAngle,
  };
}
