import type { FlatScene } from '../../scene/flatten.ts';
import { checkImages } from '../../scene/material-resolver.ts';
import { applyChanges, type ObjectChanges } from '../../scene/object-changes.ts';
import { suggest } from '../../scene/schema/values.ts';
import { memo } from '../../util/cache.ts';
import { InkpassError } from '../../util/errors.ts';
import { userModelOf } from '../materials/models.ts';
import type { ResolvedScene } from './resolve-scene.ts';

/** The index of the first object of each name. Names never change. */
const knownNames = new WeakMap<object, Map<string, number>>();

function indexOf({ placements, firstIds }: FlatScene, key: number | string): number {
  if (typeof key !== 'string') {
    if (typeof key === 'number' && placements[key]) return key;
    throw new InkpassError(
      `updateObject: there is no object ${key}; the scene has ${placements.length}, counted from 0`,
    );
  }
  const names = memo(knownNames, firstIds, () => {
    const named = placements.flatMap(({ object: { name }, index }) => (name ? [[name, index] as const] : []));
    return new Map(named.reverse());
  });
  const index = names.get(key);
  if (index !== undefined) return index;
  throw new InkpassError(`updateObject: no object is named ${JSON.stringify(key)}; ${suggest(key, [...names.keys()])}`);
}

/** Changes one object of the flat scene, or throws and changes nothing. The next frame's update takes it to the GPU. */
export function updateObject(
  { scene, flat, userModels }: ResolvedScene,
  key: number | string,
  changes: ObjectChanges,
): void {
  const before = flat.placements[indexOf(flat, key)];
  const after = flat.place(before.index, applyChanges(before.object, changes, scene));
  if (after.materials !== before.materials) {
    for (const material of new Set(after.materials)) {
      checkImages(material);
      if (material.values.shader) userModelOf(material.values, userModels);
    }
  }
  flat.replace(after);
}
