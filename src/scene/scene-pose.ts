import { type Pose, poseModel } from '../animation/pose.ts';
import { deformPositions, isMirrored } from '../animation/skinning.ts';
import { type Bounds, boundsOf, emptyBounds, include, middleOf } from '../math/bounds.ts';
import { column, multiply, transformPoints } from '../math/matrix.ts';
import { add, subtract, type Vec3 } from '../math/vector.ts';
import { LruCache, memo } from '../util/cache.ts';
import type { FlatScene, Placement, Primitive } from './flatten.ts';

type PlacedMesh = Pick<Primitive, 'placement' | 'node' | 'mesh'>;

/** The bounds of positions under the last few rotations and scales. */
const turnedBounds = new WeakMap<Float32Array, LruCache<Bounds>>();

/** For what a scene shows: the offsets of an `explode` of 1, by object and then by node. */
const explosions = new WeakMap<Primitive[], Map<number, Vec3>[]>();

/** A flat scene at one moment. With no time, at rest. It works out only what it is asked for. */
export class ScenePose {
  readonly time: number | undefined;
  readonly #flat: FlatScene;
  readonly #exploded: boolean;
  readonly #poses = new Map<object, Map<object, Pose>>();

  constructor(flat: FlatScene, time: number | undefined, exploded = true) {
    this.#flat = flat;
    this.#exploded = exploded && flat.explode !== 0;
    this.time = time;
  }

  modelPose({ model, clip, parts: { offsets } }: Placement): Pose {
    const playing = this.time === undefined ? undefined : clip;
    if (!playing && !offsets.size) return poseModel(model, undefined, 0);
    const byOffsets = memo(this.#poses, playing ?? model, () => new Map<object, Pose>());
    return memo(byOffsets, offsets.size ? offsets : model, () => poseModel(model, playing, this.time ?? 0, offsets));
  }

  /** From a node's space to the world, before any explosion. */
  nodeMatrix(placement: Placement, node: number): Float64Array {
    return multiply(placement.matrix, this.modelPose(placement).world[node]);
  }

  /** The joint matrices and the morph weights that bend a primitive. */
  deformation(primitive: PlacedMesh): [Float32Array | undefined, number[] | undefined] {
    const { placement, node, mesh } = primitive;
    const joints = this.#jointMatrices(primitive);
    const unmirrored = joints && isMirrored(mesh, joints) ? joints.map((x, i) => (i % 4 ? x : -x)) : joints;
    return [unmirrored, mesh.morphs && this.modelPose(placement).morphWeights[node]];
  }

  /** A mirror among them is moved into the instance's matrix, whose determinant says which way faces are wound. */
  #jointMatrices({ placement, node, mesh }: PlacedMesh): Float32Array | undefined {
    const { skin } = placement.model.nodes[node];
    return mesh.joints && skin !== undefined ? this.modelPose(placement).jointMatrices[skin] : undefined;
  }

  /** From the bent mesh's space to the world, for one instance. */
  matrix(primitive: PlacedMesh, instance: number, out: Float64Array = new Float64Array(16)): Float64Array {
    const { placement, node, mesh } = primitive;
    const { instances } = placement.model.nodes[node];
    const joints = this.#jointMatrices(primitive);
    if (joints) out.set(placement.matrix);
    else multiply(placement.matrix, this.modelPose(placement).world[node], out);
    if (instances) multiply(out, instances.subarray(instance * 16, instance * 16 + 16), out);
    if (joints && isMirrored(mesh, joints)) for (let row = 0; row < 3; row++) out[row] = -out[row];
    if (this.#exploded) {
      const { shown, explode } = this.#flat;
      const offset = memo(explosions, shown, () => this.#explode())[placement.index].get(node);
      for (let axis = 0; offset && axis < 3; axis++) out[12 + axis] += explode * offset[axis];
    }
    return out;
  }

  /** The same for every instance. The caller may change them. */
  matrices(primitive: Primitive): Float64Array[] {
    return Array.from({ length: primitive.count }, (_, i) => this.matrix(primitive, i));
  }

  /** World space, and tight. */
  bounds(primitive: Primitive): Bounds {
    const positions = deformPositions(primitive.mesh, ...this.deformation(primitive));
    const known = memo(turnedBounds, positions, () => new LruCache<Bounds>(256));
    const all = emptyBounds();
    for (const matrix of this.matrices(primitive)) {
      const linear = matrix.slice().fill(0, 12, 15);
      const { min, max } = known.get(linear.join(), () => boundsOf(transformPoints(linear, positions)));
      include(all, { min: add(min, column(matrix, 3)), max: add(max, column(matrix, 3)) });
    }
    return all;
  }

  /** The offsets come from the scene at rest, so that they hold still through a clip. */
  #explode(): Map<number, Vec3>[] {
    const { placements, shown } = this.#flat;
    const rest = new ScenePose(this.#flat, undefined, false);
    const boxes = placements.map(() => new Map<number, Bounds>());
    const whole = emptyBounds();
    for (const primitive of shown) {
      include(
        whole,
        include(memo(boxes[primitive.placement.index], primitive.node, emptyBounds), rest.bounds(primitive)),
      );
    }
    const offsetOf = (box: Bounds) => subtract(middleOf(box), middleOf(whole));
    return boxes.map((byNode) => new Map([...byNode].map(([node, box]) => [node, offsetOf(box)])));
  }
}
