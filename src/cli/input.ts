import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { formatNames } from '../loaders/formats/registry.ts';
import type { LoadOptions } from '../loaders/io/types.ts';
import { builtInSceneNames } from '../scene/built-in/names.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { InkpassError } from '../util/errors.ts';
import { endProgress, progress, warn } from './terminal.ts';

export const inputHelp = `a model (${formatNames('or')}), a scene file, or a built-in scene: ${builtInSceneNames.join(', ')}`;

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The built-in scene that `input` means, if any. A file of the same name wins. */
export function builtInName(input: string | undefined) {
  if (input === undefined) return builtInSceneNames[0];
  return builtInSceneNames.find((name) => name === input && !isFile(input));
}

/** A short name for people. */
export const inputName = (input: string | undefined) => basename(input ?? builtInSceneNames[0]);

export async function readInput(input: string | undefined, options: LoadOptions = {}): Promise<Scene> {
  const name = builtInName(input);
  if (name) return (await import('../scene/built-in/scenes.ts')).builtInScene(name);
  if (!input) throw new InkpassError('the name of the input is empty');
  if (/^https?:\/\//i.test(input))
    throw new InkpassError(`${input}: inkpass reads local files only; download it first`);
  const { loadScene } = await import('../node/load-scene.ts');
  return loadScene(input, {
    onProgress: ({ stage, file, fraction }) =>
      progress(`${stage} ${basename(file)}${fraction === undefined ? '' : ` ${Math.round(fraction * 100)}%`}`),
    ...options,
  }).finally(endProgress);
}

/** Loads an INPUT argument, and prints its warnings. */
export async function loadInput(input: string | undefined, options?: LoadOptions): Promise<Scene> {
  const scene = await readInput(input, options);
  for (const warning of scene.warnings ?? []) warn(warning);
  return scene;
}

/** Begins an error's message with the input's name, for work that does not know where its scene came from. */
export function blame(input: string | undefined, error: unknown): unknown {
  const name = input ?? inputName(input);
  if (error instanceof Error && !error.message.includes(name)) error.message = `${name}: ${error.message}`;
  return error;
}
