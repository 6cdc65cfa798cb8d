import { InkpassError } from '../../util/errors.ts';
import type { Scene } from '../schema/scene.ts';
import { suggest } from '../schema/values.ts';
import { machine } from './machine.ts';
import { models } from './models.ts';
import { builtInSceneNames } from './names.ts';
import { shadows } from './shadows.ts';
import { showcase } from './showcase.ts';

const scenes: Record<(typeof builtInSceneNames)[number], () => Scene> = { showcase, models, shadows, machine };

/** A new copy of a built-in scene. Each is made of shapes alone, so it can be saved as a scene file. */
export function builtInScene(name: string = builtInSceneNames[0]): Scene {
  if (!Object.hasOwn(scenes, name)) {
    throw new InkpassError(`there is no built-in scene "${name}"; ${suggest(String(name), builtInSceneNames)}`);
  }
  return { version: 1, ...scenes[name as keyof typeof scenes]() };
}
