// The material of each primitive. Equal ones are one object, from one version of a scene to the next.
import { idOf, memo } from '../util/cache.ts';
import { InkpassError } from '../util/errors.ts';
import { copyData, sameData } from '../util/plain-data.ts';
import type { Image, Model } from './model.ts';
import { type FullMaterial, layered, lookUp, materialLayers, resolveMaterial, styleOf } from './resolve.ts';
import type { Material } from './schema/material.ts';
import type { Scene, SceneObject } from './schema/scene.ts';
import type { Style } from './styles.ts';

export interface UsedMaterial {
  values: FullMaterial;
  /** The image that one of its keys names. */
  image(key: keyof Material, file: string): Image;
}

const namesImage = (key: string) => key === 'ramp' || key.endsWith('Map');

export class MaterialResolver {
  readonly #style: Style;
  readonly #images: Record<string, Image>;
  readonly #known = new Map<string, UsedMaterial>();

  constructor(scene: Scene) {
    this.#style = styleOf(scene);
    this.#images = { ...scene.assets?.images };
  }

  /** Whether what it has resolved holds in `scene` too. */
  suits(scene: Scene): boolean {
    return this.#style === styleOf(scene) && sameData(this.#images, scene.assets?.images ?? {});
  }

  /** `name` is that of the file's own material. `painted` is for a mesh with vertex colours. */
  resolve(scene: Scene, object: SceneObject, model: Model, name: string | undefined, painted: boolean): UsedMaterial {
    const { fromFile, fromScene } = materialLayers(scene, object, model, name);
    const bare = !fromFile && !object.material && !painted;
    const key = `${fromFile && idOf(fromFile)} ${model.images && idOf(model.images)} ${bare} ${JSON.stringify(fromScene)}`;
    return memo(this.#known, key, () => {
      const image: UsedMaterial['image'] = (slot, file) => {
        const embedded = lookUp(model.images, file);
        const found = slot in fromScene ? (lookUp(this.#images, file) ?? embedded) : embedded;
        if (!found) throw new InkpassError(`scene: ${slot}: "${file}" is not loaded; use loadScene`);
        if (found.data.length !== found.width * found.height * 4 || !found.data.length) {
          throw new InkpassError(`scene: ${slot}: "${file}" needs four values for each of its pixels`);
        }
        return found;
      };
      return { values: resolveMaterial(this.#style, copyData(layered(fromFile, fromScene)), bare), image };
    });
  }

  /** Forgets the rest, as a slider would leave thousands behind. */
  keepOnly(used: ReadonlySet<UsedMaterial>): void {
    for (const [key, material] of this.#known) if (!used.has(material)) this.#known.delete(key);
  }
}

/** Throws unless every image that the material names is loaded. */
export function checkImages({ values, image }: UsedMaterial): void {
  for (const [key, value] of Object.entries(values)) {
    if (namesImage(key))
      image(key as keyof Material, typeof value === 'string' ? value : (value as { file: string }).file);
  }
}
