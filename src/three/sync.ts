// Where each of three.js's meshes is, and whether it shows.
import type {
  InstancedMesh,
  LOD,
  Mesh,
  Object3D,
  OrthographicCamera,
  PerspectiveCamera,
  Camera as ThreeCamera,
} from 'three';
import { column, multiply } from '../math/matrix.ts';
import { add, length, unit } from '../math/vector.ts';
import type { Renderer } from '../renderer/types.ts';
import type { Camera, Scene, SceneObject } from '../scene/schema/scene.ts';
import { memo } from '../util/cache.ts';
import { InkpassError } from '../util/errors.ts';

/** What an object of a scene was made from. */
export interface Origin {
  root: Object3D;
  mesh: Mesh;
  /** Its index, in an InstancedMesh. */
  instance?: number;
}

interface Pose {
  matrix: number[];
  visible: boolean;
}

export const origins = new WeakMap<SceneObject, Origin>();

/** A mesh as a renderer was last told of it. */
interface MeshState {
  world: number[];
  shown: boolean;
  count: number;
  instances?: ArrayLike<number>;
}

const told = new WeakMap<object, WeakMap<Scene['objects'], Map<Mesh, MeshState>>>();

/** False too for a mesh that has been taken out of the root since. */
function isShown({ root, mesh }: Origin, camera: ThreeCamera | undefined): boolean {
  if (camera && !mesh.layers.test(camera.layers)) return false;
  if (!Array.isArray(mesh.material) && !mesh.material.visible) return false;
  for (let node: Object3D | null = mesh; node; node = node.parent) {
    const { levels } = (node.parent ?? {}) as Partial<LOD>;
    const level = levels?.findIndex(({ object }) => object === node) ?? -1;
    // Of the levels of detail, the finest always shows.
    if (level < 0 ? !node.visible : level > 0) return false;
    if (node === root) return true;
  }
  return false;
}

/** World matrices must be up to date. */
export function poseOf(origin: Origin, camera?: ThreeCamera): Pose {
  const { mesh, instance } = origin;
  const world = mesh.matrixWorld.elements;
  if (instance === undefined) return { matrix: world.slice(), visible: isShown(origin, camera) };
  const { instanceMatrix, count } = mesh as InstancedMesh;
  const own = new Float64Array(instanceMatrix.array.subarray(16 * instance, 16 * instance + 16));
  // An instance that was never placed may be all zeros.
  const visible = instance < count && own[15] !== 0 && isShown(origin, camera);
  own[15] = 1;
  return { matrix: [...multiply(world, own, own)], visible };
}

export function cameraOf(camera: ThreeCamera): Camera {
  camera.updateWorldMatrix(true, false);
  const matrix = Float64Array.from(camera.matrixWorld.elements);
  const [right, up, back] = [0, 1, 2].map((axis) => unit(column(matrix, axis)));
  let position = column(matrix, 3);
  let lens: Camera;
  if ((camera as OrthographicCamera).isOrthographicCamera) {
    const box = camera as OrthographicCamera;
    position = add(add(position, right, (box.left + box.right) / 2), up, (box.top + box.bottom) / 2);
    lens = { orthoHeight: Math.abs(box.top - box.bottom) / box.zoom };
  } else if ((camera as PerspectiveCamera).isPerspectiveCamera) {
    lens = { fov: Math.min((camera as PerspectiveCamera).getEffectiveFOV(), 179) };
  } else {
    throw new InkpassError('expected a PerspectiveCamera or an OrthographicCamera of three.js');
  }
  return { position, target: add(position, back, -(length(position) || 1)), up, ...lens };
}

/** As three.js's own renderer does, and from the top, since the root may itself be a child. */
export function updateMatrices(root: Object3D): void {
  root.parent?.updateWorldMatrix(true, false);
  root.updateMatrixWorld(true);
}

function differ(a: ArrayLike<number>, b: ArrayLike<number>, from = 0, to = a.length): boolean {
  for (let at = from; at < to; at++) if (a[at] !== b[at]) return true;
  return false;
}

/** Once for a mesh, so that an instance that stands still costs only the comparison of its own matrix. */
function compare(origin: Origin, last: MeshState | undefined, camera: ThreeCamera | undefined) {
  const { matrixWorld, instanceMatrix, count } = origin.mesh as InstancedMesh;
  const [shown, now] = [isShown(origin, camera), instanceMatrix?.array];
  const same = last && last.shown === shown && !differ(last.world, matrixWorld.elements) ? last : undefined;
  const edited = now && (!last?.instances || differ(now, last.instances));
  return {
    hasChanged(instance?: number): boolean {
      if (!same || instance === undefined) return !same;
      if (instance < count !== instance < same.count) return true;
      return edited && differ(now, same.instances ?? [], 16 * instance, 16 * instance + 16);
    },
    state: (): MeshState => ({
      world: same?.world ?? matrixWorld.elements.slice(),
      shown,
      count,
      instances: edited ? now.slice() : last?.instances,
    }),
  };
}

/**
 * Call before each frame. It gives `renderer`, which holds `scene`, the transforms and the visibility that have changed
 * in three.js, and writes them into `scene` too. Returns options for `render`, with the camera if one is given.
 */
export function syncThree(
  renderer: Pick<Renderer, 'updateObject'>,
  scene: Scene,
  camera?: ThreeCamera,
): { camera?: Camera } {
  const states = memo(
    memo(told, renderer, () => new WeakMap()),
    scene.objects,
    () => new Map<Mesh, MeshState>(),
  );
  const roots = new Set<Object3D>();
  const changes = new Map<Mesh, ReturnType<typeof compare>>();
  scene.objects.forEach((object, index) => {
    const origin = origins.get(object);
    if (!origin) return;
    if (!roots.has(origin.root)) updateMatrices(origin.root);
    roots.add(origin.root);
    const { hasChanged } = memo(changes, origin.mesh, () => compare(origin, states.get(origin.mesh), camera));
    if (!hasChanged(origin.instance)) return;
    const pose = poseOf(origin, camera);
    renderer.updateObject(index, pose);
    Object.assign(object, pose);
  });
  for (const [mesh, { state }] of changes) states.set(mesh, state());
  if (roots.size === 0 && scene.objects.length > 0) {
    throw new InkpassError('syncThree: none of the objects is from fromThree; a copy of one does not count');
  }
  return camera ? { camera: cameraOf(camera) } : {};
}
