// Code that has been typed but has not compiled. The scene gets only code that compiles, so it can always be saved.
import { signal } from '@preact/signals';
import { ShaderError } from 'inkpass';
import { causeOf } from '../state/messages.ts';
import type { Path } from '../state/paths.ts';
import type { Viewpoint } from '../state/source.ts';
import { current, tryEdit } from '../state/store.ts';
import type { Problem } from './code-mirror.ts';
import type { Language } from './examples.ts';
import type { Parameters } from './parameters.ts';

export interface Program {
  code: string;
  language: Language;
  parameters: Parameters;
}

interface PendingShader {
  viewpoint: Viewpoint;
  place: string;
  program: Program;
  /** None until the compiler has answered. */
  problems?: readonly Problem[];
}

/** Typing must rest this long before the code is compiled. */
const REST_MS = 500;

/** One for each material, so that a look at another tab loses nothing. */
const pendingShaders = signal<readonly PendingShader[]>([]);

export function pendingShaderAt(path: Path): PendingShader | undefined {
  const { viewpoint } = current().source;
  return pendingShaders.value.find((one) => one.viewpoint === viewpoint && one.place === JSON.stringify(path));
}

function replace(old: PendingShader | undefined, next?: PendingShader): void {
  pendingShaders.value = [...pendingShaders.value.filter((one) => one !== old), ...(next ? [next] : [])];
}

export const cancelCompile = (path: Path) => replace(pendingShaderAt(path));

/** Makes `program` the shader at `path` if it compiles, and else keeps it here with its problems. */
export function queueCompile(path: Path, program: Program, { typing = false } = {}): void {
  const next = { viewpoint: current().source.viewpoint, place: JSON.stringify(path), program };
  replace(pendingShaderAt(path), next);
  const stands = () => pendingShaderAt(path) === next;
  const compile = async () => {
    if (!stands()) return;
    const problems = await tryEdit([[path, program]]).then(
      () => undefined,
      (error) => (error instanceof ShaderError ? error.problems : [{ message: causeOf(error) }]),
    );
    if (stands()) replace(next, problems && { ...next, problems });
  };
  setTimeout(compile, typing ? REST_MS : 0);
}
