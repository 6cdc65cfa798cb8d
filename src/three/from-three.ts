import type {
  Color,
  InstancedMesh,
  Object3D,
  Camera as ThreeCamera,
  Material as ThreeMaterial,
  Mesh as ThreeMesh,
  Scene as ThreeScene,
} from 'three';
import type { Vec3 } from '../math/vector.ts';
import { type MeshData, toMesh } from '../mesh/mesh-data.ts';
import type { Model } from '../scene/model.ts';
import type { Material } from '../scene/schema/material.ts';
import type { Scene, SceneObject } from '../scene/schema/scene.ts';
import { memo } from '../util/cache.ts';
import { InkpassError } from '../util/errors.ts';
import { indicesOf, insideOut, isPosed, verticesOf } from './geometry.ts';
import { BACK_SIDE, MaterialConverter, rgbOf } from './materials.ts';
import { cameraOf, origins, poseOf, updateMatrices } from './sync.ts';

/** What three.js would draw, by the flag that marks it, and a scene cannot hold. */
const LEFT_OUT = {
  isBatchedMesh: 'a BatchedMesh',
  isLineSegments2: 'a line',
  isLine: 'a line',
  isPoints: 'a point cloud',
  isSprite: 'a sprite',
};

/** Each colour of an instance is a material, of which a scene holds 65,535. Past this many, a channel has 32 steps. */
const MOST_EXACT_TINTS = 16_384;
const coarse = (x: number) => (Math.round(31 * Math.sqrt(Math.max(x, 0))) / 31) ** 2;

const WHOLE = { start: 0, count: Infinity, materialIndex: 0 };

/** Meshes that share a geometry share what is made of it, so that the renderer draws them together. */
class Converter {
  readonly warnings = new Set<string>();
  readonly models: Record<string, Model> = {};
  readonly paint = new MaterialConverter((text) => this.warnings.add(text));
  readonly #vertices = new Map<object, MeshData>();
  readonly #meshes = new Map<string, MeshData>();
  readonly #files = new Map<string, string>();

  #part(mesh: ThreeMesh, range: typeof WHOLE | ThreeMesh['geometry']['groups'][number], { side }: ThreeMaterial) {
    const owner = isPosed(mesh) ? mesh : mesh.geometry;
    const key = [isPosed(mesh), owner.id, range.start, range.count, side === BACK_SIDE].join();
    const make = () => {
      const data = { ...memo(this.#vertices, owner, () => verticesOf(mesh)), indices: indicesOf(mesh.geometry, range) };
      return side === BACK_SIDE ? insideOut(data) : data;
    };
    return { key, data: memo(this.#meshes, key, make) };
  }

  /** The keys of an object that say what it is. Groups become one model, so that no outline runs between them. */
  async shapeOf(mesh: ThreeMesh): Promise<SceneObject> {
    const { geometry, material } = mesh;
    const convert = (one: ThreeMaterial) => this.paint.convert(one, 'tangent' in geometry.attributes);
    if (!Array.isArray(material))
      return { mesh: this.#part(mesh, WHOLE, material).data, material: await convert(material) };

    const groups = geometry.groups.filter(({ materialIndex = 0 }) => material[materialIndex]?.visible);
    const parts = await Promise.all(
      groups.map(async (group) => {
        const own = material[group.materialIndex ?? 0];
        return { ...this.#part(mesh, group, own), name: await convert(own) };
      }),
    );
    const file = memo(this.#files, JSON.stringify(parts.map(({ key, name }) => [key, name])), () => {
      const file = `three.js mesh ${this.#files.size}`;
      const materials = Object.fromEntries(parts.map(({ name }) => [name, this.paint.materials[name]]));
      const files = Object.values(materials).flatMap((own) =>
        Object.values(own).flatMap((map) => (map as { file?: string }).file ?? []),
      );
      this.models[file] = {
        nodes: [{ parts: parts.map(({ data, name }) => ({ mesh: toMesh(data, mesh.name || file), material: name })) }],
        materials,
        images: Object.fromEntries(files.map((name) => [name, this.paint.images[name]])),
      };
      return file;
    });
    return { file };
  }

  /** An instance's colour multiplies that of each material. */
  tinted(shape: SceneObject, tint: Vec3): SceneObject {
    const times = ({ color = [1, 1, 1] }: Material) => ({
      color: tint.map((x, i) => Math.max(x * (color as Vec3)[i], 0)) as Vec3,
    });
    const materials = shape.file
      ? (this.models[shape.file].materials ?? {})
      : { '*': this.paint.materials[shape.material as string] };
    return { overrides: Object.fromEntries(Object.entries(materials).map(([name, own]) => [name, times(own)])) };
  }
}

/**
 * The meshes of a three.js scene, group or mesh, where they are now in the world. Each mesh, and each instance, is an
 * object with its name. What is hidden is there too, for `syncThree` to show. `warnings` names what was left out.
 */
export async function fromThree(root: Object3D, camera?: ThreeCamera): Promise<Scene> {
  if (!root?.isObject3D)
    throw new InkpassError('fromThree: expected an Object3D of three.js, such as a Scene or gltf.scene');
  updateMatrices(root);
  const converter = new Converter();
  const meshes: ThreeMesh[] = [];
  root.traverse((node) => {
    const { isMesh, geometry } = node as ThreeMesh;
    const kind =
      Object.entries(LEFT_OUT).find(([flag]) => flag in node)?.[1] ??
      (isMesh && 'isInstancedBufferGeometry' in geometry ? 'an InstancedBufferGeometry' : undefined);
    if (kind) converter.warnings.add(`${node.name || node.type}: ${kind} is not carried over`);
    else if (isMesh && geometry.attributes.position) meshes.push(node as ThreeMesh);
  });

  // All are read before the first wait, so that the scene is of one moment.
  const converting = meshes.map(async (mesh) => {
    const { isInstancedMesh, count, instanceColor } = mesh as InstancedMesh;
    const instances = isInstancedMesh ? Array.from({ length: count }, (_, instance) => instance) : [undefined];
    const placed = instances.map((instance) => {
      const origin = { root, mesh, instance };
      return { origin, pose: poseOf(origin, camera) };
    });
    const shape = await converter.shapeOf(mesh);
    return placed.map(({ origin, pose }, i) => {
      const rgb = instanceColor && [instanceColor.getX(i), instanceColor.getY(i), instanceColor.getZ(i)];
      const tint = rgb && converter.tinted(shape, (count > MOST_EXACT_TINTS ? rgb.map(coarse) : rgb) as Vec3);
      const object: SceneObject = { ...(mesh.name && { name: mesh.name }), ...shape, ...tint, ...pose };
      origins.set(object, origin);
      return object;
    });
  });
  const view = camera && cameraOf(camera);
  const objects = (await Promise.all(converting)).flat();
  const background = (root as ThreeScene).background as Color | null | undefined;
  return {
    version: 1,
    ...(view && { camera: view }),
    ...(background?.isColor && { background: rgbOf(background) }),
    materials: { ...converter.paint.materials },
    objects,
    assets: { models: converter.models, images: { ...converter.paint.images } },
    warnings: [...converter.warnings],
  };
}
