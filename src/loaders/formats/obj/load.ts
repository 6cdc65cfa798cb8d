import { DisjointSets } from '../../../mesh/adjacency.ts';
import type { Model, ModelNode } from '../../../scene/model.ts';
import { memo } from '../../../util/cache.ts';
import { type Attribute, type FaceVaryingMesh, groupBy, pick, subsetsOf } from '../../geometry/face-varying-mesh.ts';
import { faceVaryingNodes } from '../../geometry/face-varying-nodes.ts';
import { triangulate } from '../../geometry/triangulate.ts';
import { everyPoint, type WireList, withWires } from '../../geometry/wires.ts';
import type { Source } from '../../io/source.ts';
import { linearizeColors } from '../../parsing/numbers.ts';
import { checkLimit } from '../../refusals.ts';
import { loadMaterials } from './materials.ts';
import { ObjFile, type Pool, type Run } from './parse.ts';

/** Gives each distinct key a number, from 0. */
function numbering<Key>() {
  const numbers = new Map<Key, number>();
  const numberOf = (key: Key) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  return { numberOf, keys: () => [...numbers.keys()] };
}

function perTriangle({ runs, triangles }: ObjFile, label: (run: Run) => number): Uint32Array {
  const labels = new Uint32Array(triangles);
  for (const [i, run] of runs.entries()) labels.fill(label(run), run.firstTriangle, runs[i + 1]?.firstTriangle);
  return labels;
}

function vertexColors({ colors, positions }: ObjFile): Float32Array {
  const given = colors.view();
  const full = given.some((x) => x > 2) ? 255 : 1;
  const rgba = new Float32Array(positions.count * 4).fill(full);
  for (let i = 0; i < given.length; i++) if (!Number.isNaN(given[i])) rgba[i + ((i / 3) | 0)] = given[i];
  return linearizeColors(rgba, full);
}

function surfaceOf(file: ObjFile, source: Source): FaceVaryingMesh {
  const values = file.positions.values.view();
  const vertices = file.positions.corners.view();
  for (let i = 0; i < vertices.length; i++) vertices[i]--;
  const places =
    file.triangles > file.sizes.length
      ? triangulate(values, vertices, file.sizes.view(), (cause) => source.fail(cause))
      : undefined;
  const indices = places ? pick(vertices, places) : vertices;

  /** Corners with no index of their own get a value of zeros, which is put last. */
  const attribute = (pool: Pool<Float32Array>, width: number): Attribute | undefined => {
    if (!pool.corners.length) return undefined;
    pool.corners.pad(vertices.length, 0);
    pool.values.pad((pool.count + 1) * width, 0);
    const own = pool.corners.view();
    for (let i = 0; i < own.length; i++) own[i] = own[i] ? own[i] - 1 : pool.count;
    return { values: pool.values.view(), indices: places ? pick(own, places) : own };
  };
  return {
    positions: { values, indices },
    normals: attribute(file.normals, 3),
    uvs: attribute(file.uvs, 2),
    colors: file.colors.length ? { values: vertexColors(file), indices } : undefined,
    smoothing: file.runs.some((run) => run.smoothing) ? perTriangle(file, (run) => run.smoothing) : undefined,
  };
}

/**
 * Each `o` is a thing of its own. So is each `g` within it, unless groups share vertices: then they are regions of one
 * surface, and no line should part them.
 */
function findThings(file: ObjFile, indices: Uint32Array): { run: Run; triangles: Uint32Array }[] {
  const groups = numbering<string>();
  const firstRuns: Run[] = [];
  const labels = perTriangle(file, (run) => {
    const label = groups.numberOf(`${run.object} ${run.group}`);
    firstRuns[label] ??= run;
    return label;
  });
  const things = new DisjointSets(firstRuns.length);
  if (firstRuns.length > 1) {
    const lastUser = new Int32Array(file.positions.count).fill(-1);
    for (let corner = 0; corner < indices.length; corner++) {
      const label = labels[(corner / 3) | 0];
      const other = lastUser[indices[corner]];
      if (other >= 0 && other !== label && firstRuns[other].object === firstRuns[label].object)
        things.join(other, label);
      lastUser[indices[corner]] = label;
    }
    for (let i = 0; i < labels.length; i++) labels[i] = things.find(labels[i]);
  }
  return [...groupBy(labels)].map(([label, triangles]) => ({
    run: firstRuns[label],
    triangles,
  }));
}

const nameOf = ({ objectName, group }: Pick<Run, 'objectName' | 'group'>) => objectName || group;
const keyOf = (run: Pick<Run, 'object' | 'objectName' | 'group'>) => `${run.object} ${nameOf(run)}`;

/** The nodes of the faces, the key of each, and the materials that they use. */
function surfaceNodes(file: ObjFile, source: Source) {
  const materials = numbering<string | undefined>();
  const surface = surfaceOf(file, source);
  surface.materials = perTriangle(file, (run) =>
    run.firstTriangle < file.triangles ? materials.numberOf(run.material) : 0,
  );
  const names = materials.keys();
  checkLimit(source.name, 'materials', names.length);
  const things = findThings(file, surface.positions.indices);
  checkLimit(source.name, 'instances', things.length);

  const subset = subsetsOf(surface);
  function* surfaces() {
    for (const { run, triangles } of things)
      yield { name: nameOf(run), surface: things.length > 1 ? subset(triangles) : surface };
  }
  return { nodes: faceVaryingNodes(surfaces(), source, names), keys: things.map(({ run }) => keyOf(run)), names };
}

/** Puts points and lines in the node of their object or group, which is added if it has no faces. */
function addWires(file: ObjFile, nodes: ModelNode[], keys: string[], source: Source): void {
  const places = new Map(keys.map((key, i) => [key, i]));
  const lists = new Map<number, WireList[]>();
  for (const run of file.wires.values()) {
    const name = nameOf(run);
    const place = memo(places, keyOf(run), () => nodes.push(name ? { name } : {}) - 1);
    memo(lists, place, () => []).push({ ...run, indices: run.indices.view() });
  }
  const { positions, normals } = file;
  if (!nodes.length) lists.set(nodes.push({}) - 1, [everyPoint(positions.count)]);
  checkLimit(source.name, 'instances', nodes.length);
  const vertices = {
    positions: positions.values.view(),
    colors: file.colors.length ? vertexColors(file) : undefined,
    // Scanners write a normal for each point, in the same order.
    normals: !file.triangles && normals.count === positions.count ? normals.values.view() : undefined,
  };
  for (const [place, own] of lists) nodes[place] = withWires(nodes[place], vertices, own, source);
}

export async function loadObj(bytes: Uint8Array, source: Source): Promise<Model> {
  const file = new ObjFile(bytes, source);
  if (!file.positions.count) source.fail('has no faces, lines or points');
  if (file.uvs.count && !file.triangles && !file.wires.size)
    source.warn('has texture coordinates but no faces, so it may be cut off; its vertices are drawn as points');
  const { nodes, keys, names } = file.triangles ? surfaceNodes(file, source) : { nodes: [], keys: [], names: [] };
  if (file.wires.size || !file.triangles) addWires(file, nodes, keys, source);
  const used = new Set([...names, ...[...file.wires.values()].map(({ material }) => material)]);
  checkLimit(source.name, 'materials', used.size);
  return {
    nodes,
    ...(await loadMaterials(
      [...file.libraries],
      [...used].filter((name) => name !== undefined),
      source,
    )),
  };
}
