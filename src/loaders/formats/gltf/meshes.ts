// A glTF primitive as a mesh.
import type { Mesh, WireMesh } from '../../../mesh/mesh.ts';
import { gather } from '../../../mesh/vertices.ts';
import { withoutBroken } from '../../geometry/finite.ts';
import type { Source } from '../../io/source.ts';
import { clamp, FARTHEST, usableNormals } from '../../parsing/numbers.ts';
import { counted } from '../../parsing/text.ts';
import { checkLimit } from '../../refusals.ts';
import type { Accessors } from './accessors.ts';
import type { Container } from './container.ts';
import type { Primitive } from './schema.ts';
import { cornerList, elementOf, LINES, POINTS, TRIANGLES, triangleCount } from './topology.ts';

/** For each corner of triangles that share no vertices, its triangle's normal. */
function flatNormals(p: Float32Array): Float32Array {
  const normals = new Float32Array(p.length);
  for (let at = 0; at < p.length; at += 9) {
    const [ux, uy, uz] = [p[at + 3] - p[at], p[at + 4] - p[at + 1], p[at + 5] - p[at + 2]];
    const [vx, vy, vz] = [p[at + 6] - p[at], p[at + 7] - p[at + 1], p[at + 8] - p[at + 2]];
    const [x, y, z] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
    const length = Math.sqrt(x * x + y * y + z * z);
    for (let i = at; i < at + 9; i += 3) {
      normals[i] = length ? x / length : 0;
      normals[i + 1] = length ? y / length : 1;
      normals[i + 2] = length ? z / length : 0;
    }
  }
  return normals;
}

/** Interleaves sets of four influences, and makes each vertex's weights sum to 1. */
function influences(sets: { joints: Float32Array; weights: Float32Array }[]): Pick<Mesh, 'joints' | 'weights'> {
  const width = sets.length * 4;
  const joints = new Uint16Array(sets[0].joints.length * sets.length);
  const weights = new Float32Array(joints.length);
  for (let vertex = 0, at = 0; at < joints.length; vertex++, at += width) {
    let sum = 0;
    for (let i = 0; i < width; i++) {
      const [set, from] = [sets[i >> 2], vertex * 4 + (i & 3)];
      weights[at + i] = clamp(set.weights[from], 0, 65_535);
      // Where the weight is 0, exporters leave anything as the joint. A vertex with no weight follows joint 0.
      if (weights[at + i]) joints[at + i] = clamp(set.joints[from], 0, 65_535);
      sum += weights[at + i];
    }
    if (!sum) weights[at] = 1;
    else for (let i = at; i < at + width; i++) weights[i] /= sum;
  }
  return { joints, weights };
}

export class MeshReader {
  private readonly accessors: Accessors;
  private readonly source: Source;
  /** For each vertex of an accessor: its number in the mesh being made, + 1. All zero between meshes. */
  private slots = new Uint32Array();
  private bytes = 0;
  private total = 0;

  constructor({ source }: Container, accessors: Accessors) {
    this.source = source;
    this.accessors = accessors;
  }

  /** The vertices that `list` uses. Primitives often share one large accessor. */
  private compact(list: Uint32Array, count: number): { sources: Uint32Array; indices: Uint32Array } {
    if (this.slots.length < count) this.slots = new Uint32Array(count);
    const { slots } = this;
    const sources = new Uint32Array(Math.min(count, list.length));
    let used = 0;
    const indices = list.map((vertex) => {
      if (!slots[vertex]) {
        sources[used] = vertex;
        slots[vertex] = ++used;
      }
      return slots[vertex] - 1;
    });
    for (let i = 0; i < used; i++) slots[sources[i]] = 0;
    return { sources: sources.subarray(0, used), indices };
  }

  private corners(primitive: Primitive, positions: Float32Array, place: string): Uint32Array {
    const { source } = this;
    const { indices } = primitive;
    // Draco gives a list, whatever was packed.
    const mode = primitive.extensions?.KHR_draco_mesh_compression ? TRIANGLES : primitive.mode;
    const count = positions.length / 3;
    const order =
      indices === undefined
        ? new Uint32Array(count).map((_, i) => i)
        : this.accessors.wholes(indices, `${place}.indices`);
    const stray = order.find((vertex) => vertex >= count);
    if (stray !== undefined) source.fail(`uses vertex ${stray}, but there are ${count}`, `${place}.indices`);
    const { noun, corners } = elementOf(mode);
    if ((mode === TRIANGLES || mode === LINES) && order.length % corners)
      source.warn(`its ${order.length} corners leave the last ${noun} unfinished`, place);
    // Draco may unpack to more than the file declared.
    this.total += triangleCount(mode, order.length);
    checkLimit(source.name, 'triangles', this.total);
    const all = cornerList(mode, order);
    const list = withoutBroken(all, corners, positions);
    const dropped = (all.length - list.length) / corners;
    if (dropped) source.warn(`left out ${counted(dropped, noun)} with coordinates that are not finite`, place);
    return list;
  }

  /** `uvSets` are the file's sets that become the mesh's first and second. */
  read(primitive: Primitive, uvSets: number[], place: string): Mesh | WireMesh | undefined {
    const { accessors, source } = this;
    const { attributes, targets, mode } = primitive;
    const topology = mode === POINTS ? 'points' : mode < TRIANGLES ? 'lines' : undefined;
    if (topology && primitive.extensions?.KHR_draco_mesh_compression)
      return source.warn(`its ${topology} are not drawn: glTF allows Draco only for triangles`, place);
    if (attributes.POSITION === undefined) return source.warn('has no POSITION, so it is not drawn', place);
    const allPositions = accessors.floats(attributes.POSITION, [3], `${place}.attributes.POSITION`);
    const count = allPositions.length / 3;
    const list = this.corners(primitive, allPositions, place);
    if (!list.length) return undefined;

    let { sources, indices } = this.compact(list, count);
    /** A copy for this mesh's vertices, in which what is not finite is 0. */
    const column = (index: number | undefined, widths: number[], key: string) => {
      if (index === undefined) return undefined;
      const values = accessors.floats(index, widths, `${place}.${key}`);
      const elements = values.length / accessors.width(index);
      if (elements !== count) source.fail(`has ${elements} elements, but POSITION has ${count}`, `${place}.${key}`);
      const copy = gather(values, count, sources);
      for (let i = 0; i < copy.length; i++) if (!(Math.abs(copy[i]) <= FARTHEST)) copy[i] = 0;
      return copy;
    };
    const attribute = (name: string, ...widths: number[]) => column(attributes[name], widths, `attributes.${name}`);

    let normals = attribute('NORMAL', 3);
    // Points and lines need no normals.
    const complete = (normals && !usableNormals(normals).includes(0)) || topology;
    if (!complete) {
      [sources, indices] = [list, list.map((_, i) => i)];
      normals = attribute('NORMAL', 3);
    }
    this.bytes += sources.length * 4 * (4 * Object.keys(attributes).length + 6 * targets.length);
    checkLimit(source.name, 'geometryBytes', this.bytes);

    const positions = attribute('POSITION', 3) as Float32Array;
    const flat = complete ? undefined : flatNormals(positions);
    if (flat && normals) {
      const usable = usableNormals(normals);
      normals = normals.map((x, i) => (usable[(i / 3) | 0] ? x : flat[i]));
    }
    const mesh: Mesh | WireMesh = { positions, indices, normals: normals ?? flat, ...(topology && { topology }) };

    const [uvs, uvs1] = uvSets.map((set) => attribute(`TEXCOORD_${set}`, 2));
    if (uvs) mesh.uvs = uvs;
    if (uvs1) mesh.uvs1 = uvs1;
    const colors = attribute('COLOR_0', 3, 4);
    if (colors) {
      const width = colors.length / sources.length;
      mesh.colors = new Float32Array(sources.length * 4).map((_, i) =>
        (i & 3) < width ? clamp(colors[(i >> 2) * width + (i & 3)]) : 1,
      );
    }

    const sets = [];
    for (let set = 0; attributes[`JOINTS_${set}`] !== undefined; set++) {
      const weights = attribute(`WEIGHTS_${set}`, 4) ?? source.fail(`has JOINTS_${set} but no WEIGHTS_${set}`, place);
      sets.push({ joints: attribute(`JOINTS_${set}`, 4) as Float32Array, weights });
    }
    if (sets.length) Object.assign(mesh, influences(sets));

    if (targets.length) {
      mesh.morphs = targets.map((target, i) => {
        const offsets = column(target.POSITION, [3], `targets[${i}].POSITION`) ?? new Float32Array(positions.length);
        // Flat normals follow their triangles: each target has those of its own shape.
        const turned =
          flat && !normals
            ? flatNormals(positions.map((x, k) => x + offsets[k])).map((x, k) => x - flat[k])
            : column(target.NORMAL, [3], `targets[${i}].NORMAL`);
        return { positions: offsets, ...(turned && { normals: turned }) };
      });
      if (targets.some((target) => Object.keys(target).some((name) => /^(COLOR|TEXCOORD)/.test(name)))) {
        source.warn('morphing of colours and texture coordinates is not drawn', place);
      }
    }
    return mesh;
  }
}
