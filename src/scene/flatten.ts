// A scene as one list of primitives, each a mesh with a material and one or more places.
import type { WireMesh } from '../mesh/mesh.ts';
import { isWire } from '../mesh/wires.ts';
import { memo } from '../util/cache.ts';
import { InkpassError } from '../util/errors.ts';
import { limits } from '../util/limits.ts';
import { copyData, sameData } from '../util/plain-data.ts';
import { isTransparent } from './alpha-parts.ts';
import { MaterialResolver, type UsedMaterial } from './material-resolver.ts';
import type { Model } from './model.ts';
import type { ModelPrimitive } from './model-layout.ts';
import { isVisible, materialNameOf, type Placement, type PlacementContext, place } from './placement.ts';
import { lookUp } from './resolve.ts';
import type { Scene, SceneObject } from './schema/scene.ts';

export type { Placement, UsedMaterial };

/** Its `firstId` counts through the whole scene, from 1. */
export interface Primitive extends ModelPrimitive {
  placement: Placement;
  material: UsedMaterial;
}

function refusePast(count: number, limit: number, what: string): void {
  if (count > limit) throw new InkpassError(`scene: has more than the limit of ${limit.toLocaleString('en')} ${what}`);
}

const snapshots = new WeakMap<Model, Model>();

/** A copy that is the same object for as long as the model is unchanged, so that work on it can be cached. */
function snapshotOf(model: Model): Model {
  if (!sameData(snapshots.get(model), model)) snapshots.set(model, copyData(model));
  return snapshots.get(model) as Model;
}

function modelsOf(scene: Scene): PlacementContext['model'] {
  const models = new Map<string, Model | undefined>();
  return (file) =>
    memo(models, file, () => {
      const given = lookUp(scene.assets?.models, file);
      return given && snapshotOf(given);
    });
}

/** What is hidden keeps its place and its identities, so that `replace` can show it. */
export class FlatScene {
  readonly placements: Placement[];
  /** The first identity of each placement, and then one past the last. */
  readonly firstIds: Uint32Array;
  /** The indices of the placements that play a clip, that add their file's lights, and that give the camera. */
  readonly animated: number[] = [];
  readonly lit: number[] = [];
  readonly viewer: number | undefined;
  /** Seconds. */
  readonly duration: number = 0;
  readonly explode: number;
  /** Grows with each change. */
  revision = 0;
  readonly #context: PlacementContext;
  #materials?: UsedMaterial[];
  #shown?: Primitive[];
  /** No fewer than the materials in use. */
  #materialBound = 0;
  #primitives?: Primitive[];

  /** The placements of `previous` serve again for the objects that are the very same. */
  constructor(scene: Scene, previous?: FlatScene, model = modelsOf(scene)) {
    refusePast(scene.objects.length, limits.instances, 'objects');
    const before = previous ? previous.#context : undefined;
    const resolver = before?.resolver.suits(scene) ? before.resolver : new MaterialResolver(scene);
    const restyled = resolver !== before?.resolver || !sameData(before.scene.materials, scene.materials);
    this.#context = { scene, resolver, model };
    this.explode = scene.explode ?? 0;

    const old = previous?.placements ?? [];
    const shift = old.length - scene.objects.length;
    this.placements = scene.objects.map((object, index) => {
      const shifted = shift && old[index + shift]?.object === object;
      return place(this.#context, object, index, old[shifted ? index + shift : index], restyled);
    });
    this.firstIds = new Uint32Array(this.placements.length + 1).fill(1);
    for (const { index, layout, clip, object } of this.placements) {
      refusePast(this.firstIds[index] - 1 + layout.ids, limits.instances, 'objects and instances');
      this.firstIds[index + 1] = this.firstIds[index] + layout.ids;
      if (clip) this.animated.push(index);
      if (object.useLights) this.lit.push(index);
      if (object.useCamera !== undefined) this.viewer ??= index;
      this.duration = Math.max(this.duration, clip?.duration ?? 0);
    }
    refusePast(this.materials.length, limits.materials, 'materials');
    // What is cached by these lists then outlasts a change of settings.
    if (previous && !shift && this.placements.every((placement, i) => placement === old[i])) {
      this.#shown = previous.#shown;
      this.#primitives = previous.#primitives;
    }
  }

  /** Those in use, hidden or not, in the order of their first use. It is a new array whenever they may have changed. */
  get materials(): UsedMaterial[] {
    if (!this.#materials) {
      const used = new Set<UsedMaterial>();
      for (const { materials } of this.placements) for (const material of materials) used.add(material);
      this.#context.resolver.keepOnly(used);
      this.#materials = [...used];
      this.#materialBound = used.size;
    }
    return this.#materials;
  }

  /** The surfaces, lines and points that no `visible` hides. */
  get shown(): Primitive[] {
    if (!this.#shown) {
      const shown: Primitive[] = [];
      for (const placement of this.placements) {
        placement.layout.primitives.forEach(({ node }, i) => {
          if (isVisible(placement, node)) shown.push(this.primitive(placement.index, i));
        });
      }
      this.#shown = shown;
    }
    return this.#shown;
  }

  /** The surfaces that are shown, less those that are wholly transparent. */
  get primitives(): Primitive[] {
    this.#primitives ??= this.shown.filter((primitive) => !isWire(primitive.mesh) && !isTransparent(primitive));
    return this.#primitives;
  }

  /** The same for points and lines. */
  get wires(): (Primitive & { mesh: WireMesh })[] {
    return this.shown.flatMap(({ mesh, ...rest }) =>
      isWire(mesh) && !isTransparent({ mesh, ...rest }) ? { mesh, ...rest } : [],
    );
  }

  /** Of what is shown, every instance counted. */
  get triangles(): number {
    let indices = 0;
    for (const placement of this.placements) {
      for (const { node, mesh, count } of placement.layout.primitives) {
        if (isVisible(placement, node) && !isWire(mesh)) indices += count * mesh.indices.length;
      }
    }
    return indices / 3;
  }

  /** `index` is into the object's `layout.primitives`. */
  primitive(object: number, index: number): Primitive {
    const placement = this.placements[object];
    const own = placement.layout.primitives[index];
    return {
      ...own,
      placement,
      materialName: materialNameOf(placement, own),
      material: placement.materials[index],
      firstId: this.firstIds[object] + own.firstId,
    };
  }

  /** The placement that an object would have if it were `changed`, with the same model. It alters nothing. */
  place(index: number, changed: SceneObject): Placement {
    return place(this.#context, changed, index, this.placements[index]);
  }

  /** Past the limit of materials, it throws and changes nothing. */
  replace(placement: Placement): void {
    const before = this.placements[placement.index];
    this.placements[placement.index] = placement;
    this.#shown = undefined;
    this.#primitives = undefined;
    this.revision++;
    if (placement.materials === before.materials) return;
    this.#materials = undefined;
    this.#materialBound += placement.materials.length;
    const count = this.#materialBound > limits.materials ? this.materials.length : 0;
    if (count > limits.materials) this.replace(before);
    refusePast(count, limits.materials, 'materials');
  }

  /** One that can change while this one stays. */
  copy(): FlatScene {
    const objects = this.placements.map(({ object }) => object);
    return new FlatScene({ ...this.#context.scene, objects }, this, this.#context.model);
  }
}

export const flatten = (scene: Scene): FlatScene => new FlatScene(scene);
