import type { Mesh } from '../../mesh/mesh.ts';
import { cornerNormals } from '../../mesh/normals.ts';
import { gather, shareVertices } from '../../mesh/vertices.ts';
import type { ModelNode } from '../../scene/model.ts';
import { linesSchema } from '../../scene/schema/lines.ts';
import type { Reporter } from '../decoders/reporter.ts';
import { FARTHEST, usableNormals } from '../parsing/numbers.ts';
import { counted } from '../parsing/text.ts';
import {
  type Attribute,
  attributeNames,
  cornersOf,
  type FaceVaryingMesh,
  groupBy,
  pick,
  subsetsOf,
} from './face-varying-mesh.ts';
import { farCentre, moved } from './recentre.ts';

const CREASE_ANGLE = linesSchema.entries.creaseAngle.default as number;

/** Leaves out triangles with a coordinate that is not finite, and says how many. */
function withoutBrokenTriangles(surface: FaceVaryingMesh): { surface: FaceVaryingMesh; dropped: number } {
  const { values, indices } = surface.positions;
  const broken = new Uint8Array(values.length / 3);
  for (let i = 0; i < values.length; i++) if (!(Math.abs(values[i]) <= FARTHEST)) broken[(i / 3) | 0] = 1;
  if (!broken.includes(1)) return { surface, dropped: 0 };
  const kept = new Uint32Array(indices.length / 3)
    .map((_, i) => i)
    .filter((i) => !(broken[indices[i * 3]] || broken[indices[i * 3 + 1]] || broken[indices[i * 3 + 2]]));
  return { surface: subsetsOf(surface)(kept), dropped: indices.length / 3 - kept.length };
}

/**
 * A back face's normal is turned round when drawn, so a triangle that is wound against its normals would be lit from
 * inside. This winds it the other way.
 */
function windToNormals(surface: FaceVaryingMesh, { values: n, indices: normalIndices }: Attribute): void {
  const { values: p, indices } = surface.positions;
  // Attributes may share one list.
  const lists = new Set(attributeNames.flatMap((name) => (surface[name] ? [surface[name].indices] : [])));
  for (let at = 0; at < indices.length; at += 3) {
    const a = indices[at] * 3;
    const b = indices[at + 1] * 3;
    const c = indices[at + 2] * 3;
    const [ux, uy, uz] = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]];
    const [vx, vy, vz] = [p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]];
    let agreement = 0;
    for (let i = at; i < at + 3; i++) {
      const k = normalIndices[i] * 3;
      agreement += n[k] * (uy * vz - uz * vy) + n[k + 1] * (uz * vx - ux * vz) + n[k + 2] * (ux * vy - uy * vx);
    }
    if (agreement < 0) for (const list of lists) [list[at + 1], list[at + 2]] = [list[at + 2], list[at + 1]];
  }
}

/** The file's normals where a triangle has all three, and made ones elsewhere. */
function completeNormals(
  surface: FaceVaryingMesh,
  positions: Float32Array,
): { normals: Attribute; welded?: Uint32Array } {
  const given = surface.normals;
  const usable = given && usableNormals(given.values);
  if (given && usable) {
    windToNormals(surface, given);
    if (given.indices.every((index) => usable[index])) return { normals: given };
  }
  const made = cornerNormals(positions, surface.positions.indices, CREASE_ANGLE, surface.smoothing);
  const indices = new Uint32Array(made.normalIndices.buffer);
  if (!given || !usable || !given.indices.some((index) => usable[index])) {
    return { normals: { values: made.normals, indices }, welded: made.corners };
  }
  const values = new Float32Array(made.normals.length + given.values.length);
  values.set(made.normals);
  values.set(given.values, made.normals.length);
  for (let at = 0; at < indices.length; at += 3) {
    if (!(usable[given.indices[at]] && usable[given.indices[at + 1]] && usable[given.indices[at + 2]])) continue;
    for (let i = at; i < at + 3; i++) indices[i] = made.normals.length / 3 + given.indices[i];
  }
  return { normals: { values, indices } };
}

/** One node with a part for each material. Normals are made across the parts, so no seam shows. Uses up `surface`. */
function surfaceNode(surface: FaceVaryingMesh, materialNames: (string | undefined)[]): ModelNode {
  const translation = farCentre([surface.positions]);
  const positions = moved(surface.positions.values, translation);

  const { normals, welded } = completeNormals(surface, positions);
  const points = { values: positions, indices: welded ?? surface.positions.indices };
  // A made normal belongs to one point, so it is the better key to search by. A file's may serve a whole plane.
  const keys = welded ? [normals, points] : [points, normals];
  const heads = new Uint32Array(keys[0].values.length / 3);
  for (const extra of [surface.uvs, surface.colors]) if (extra) keys.push(extra);

  const meshOf = (corners?: Uint32Array): Mesh => {
    const lists = keys.map(({ indices }) => (corners ? pick(indices, corners) : indices));
    const { indices, firstCorners } = shareVertices(lists, heads);
    const column = (attribute: Attribute, width: number) =>
      gather(attribute.values, attribute.values.length / width, pick(lists[keys.indexOf(attribute)], firstCorners));
    return {
      positions: column(points, 3),
      indices,
      normals: column(normals, 3),
      ...(welded && !surface.smoothing?.some(Boolean) && { creaseAngle: CREASE_ANGLE }),
      ...(surface.uvs && { uvs: column(surface.uvs, 2).map((x) => (Number.isFinite(x) ? x : 0)) }),
      ...(surface.colors && { colors: column(surface.colors, 4) }),
    };
  };
  const groups = surface.materials ? [...groupBy(surface.materials)] : ([[0, undefined]] as const);
  const parts = groups.map(([label, triangles]) => ({
    mesh: meshOf(triangles && groups.length > 1 ? cornersOf(triangles) : undefined),
    ...(materialNames[label] !== undefined && { material: materialNames[label] }),
  }));
  return { ...(translation && { translation }), parts: surface.positions.indices.length ? parts : [] };
}

/** A node for each thing in a file. */
export function faceVaryingNodes(
  things: Iterable<{ name?: string; surface: FaceVaryingMesh }>,
  source: Reporter,
  materialNames: (string | undefined)[] = [],
): ModelNode[] {
  let broken = 0;
  const nodes = Array.from(things, ({ name, surface }) => {
    const whole = withoutBrokenTriangles(surface);
    broken += whole.dropped;
    return { ...(name && { name }), ...surfaceNode(whole.surface, materialNames) };
  });
  if (broken) source.warn(`left out ${counted(broken, 'triangle')} with coordinates that are not finite`);
  return nodes;
}
