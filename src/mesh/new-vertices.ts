import type { Mesh } from './mesh.ts';

/** Vertices to be added to a mesh, each between two earlier ones. */
export class NewVertices {
  readonly #mesh: Mesh;
  readonly #first: number;
  readonly #list: [from: number, to: number, along: number][] = [];

  constructor(mesh: Mesh) {
    this.#mesh = mesh;
    this.#first = mesh.positions.length / 3;
  }

  /** The mesh's own vertices included. */
  get count(): number {
    return this.#first + this.#list.length;
  }

  /** Returns the new vertex's index. */
  add(from: number, to: number, along: number): number {
    return this.#first + this.#list.push([from, to, along]) - 1;
  }

  /** Of one of the mesh's vertices, or of a new one. */
  copy(vertex: number): number {
    return vertex < this.#first ? this.add(vertex, vertex, 0) : this.add(...this.#list[vertex - this.#first]);
  }

  #extend(data: Float32Array): Float32Array {
    const width = data.length / this.#first;
    const out = new Float32Array(this.count * width);
    out.set(data);
    let at = data.length;
    for (const [from, to, along] of this.#list) {
      for (let i = 0; i < width; i++) out[at++] = out[from * width + i] * (1 - along) + out[to * width + i] * along;
    }
    return out;
  }

  /** A vertex keeps as many of both ends' joints as there is room for, the heaviest first. */
  #skin(oldJoints: Uint16Array, oldWeights: Float32Array) {
    const width = oldJoints.length / this.#first;
    const [joints, weights] = [new Uint16Array(this.count * width), new Float32Array(this.count * width)];
    joints.set(oldJoints);
    weights.set(oldWeights);
    this.#list.forEach(([from, to, along], index) => {
      const at = (this.#first + index) * width;
      if (from === to) {
        joints.copyWithin(at, from * width, (from + 1) * width);
        weights.copyWithin(at, from * width, (from + 1) * width);
        return;
      }
      const shares = new Map<number, number>();
      for (let i = 0; i < 2 * width; i++) {
        const slot = (i < width ? from : to) * width + (i % width);
        shares.set(joints[slot], (shares.get(joints[slot]) ?? 0) + weights[slot] * (i < width ? 1 - along : along));
      }
      const kept = [...shares].sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, width);
      const total = kept.reduce((sum, [, share]) => sum + share, 0) || 1;
      kept.forEach(([joint, share], i) => {
        [joints[at + i], weights[at + i]] = [joint, share / total];
      });
    });
    return { joints, weights };
  }

  /** The mesh with the new vertices, and these triangles. */
  toMesh(indices: Uint32Array): Mesh {
    if (!this.#list.length) return this.#mesh;
    const { positions, joints, weights, morphs, faces: _, ...rest } = this.#mesh;
    const mesh: Mesh = { ...rest, positions: this.#extend(positions), indices };
    for (const key of ['normals', 'uvs', 'uvs1', 'colors'] as const) if (rest[key]) mesh[key] = this.#extend(rest[key]);
    if (joints && weights) Object.assign(mesh, this.#skin(joints, weights));
    if (morphs) {
      mesh.morphs = morphs.map((morph) => ({
        positions: this.#extend(morph.positions),
        normals: morph.normals && this.#extend(morph.normals),
      }));
    }
    return mesh;
  }
}
