// What `updateObject` takes, and how it is laid over an object.
import { InkpassError } from '../util/errors.ts';
import { copyData } from '../util/plain-data.ts';
import { checkObjectKeys } from './check.ts';
import { lookUp } from './resolve.ts';
import type { PartSettings, Scene, SceneObject } from './schema/scene.ts';
import { suggest } from './schema/values.ts';

/** `null` takes a key away, so that its default holds again. */
export type PartChanges = { [Key in Exclude<keyof PartSettings, 'matrix'>]?: PartSettings[Key] | null } & {
  matrix?: ArrayLike<number> | null;
};

export type ObjectChanges = PartChanges & {
  parts?: Record<string, PartChanges | null> | null;
  isolate?: string[] | null;
  variant?: string | number | null;
};

const PART_KEYS = ['position', 'rotation', 'scale', 'matrix', 'visible', 'material', 'overrides'];
const OBJECT_KEYS = [...PART_KEYS, 'parts', 'isolate', 'variant'];

const isRecord = (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value);

function areNumbers(value: unknown, length: number): value is number[] {
  if (!Array.isArray(value) || value.length !== length) return false;
  for (const x of value) if (typeof x !== 'number' || !(Math.abs(x) < 1e15)) return false;
  return true;
}

/** Takes only what the schema is sure to, and costs far less, which counts when thousands of objects move. */
function isPlainlyValid(key: string, value: unknown, { position, rotation, scale }: ObjectChanges): boolean {
  if (key === 'position' || key === 'rotation' || key === 'scale') return areNumbers(value, 3);
  if (key === 'visible') return typeof value === 'boolean';
  if (key !== 'matrix' || (position ?? rotation ?? scale ?? null) !== null) return false;
  return areNumbers(value, 16) && !value[3] && !value[7] && !value[11] && value[15] === 1;
}

function overlay<Settings extends PartSettings>(
  settings: Settings,
  changes: ObjectChanges,
  scene: Scene,
  part?: string,
) {
  const where = part === undefined ? 'updateObject' : `updateObject: parts.${part}`;
  if (!isRecord(changes)) throw new InkpassError(`${where}: expected an object of changes`);
  const known = part === undefined ? OBJECT_KEYS : PART_KEYS;
  const next = { ...settings } as Record<string, unknown>;
  if (changes.matrix) next.position = next.rotation = next.scale = undefined;
  else if (next.matrix && (changes.position ?? changes.rotation ?? changes.scale ?? null) !== null)
    next.matrix = undefined;
  for (const key in changes) {
    const value = changes[key as keyof ObjectChanges];
    if (value === undefined) continue;
    if (!known.includes(key)) throw new InkpassError(`${where}: ${key}: cannot be changed; ${suggest(key, known)}`);
    if (key === 'parts' && isRecord(value)) continue;
    const copy = ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : copyData(value);
    next[key] = copy ?? undefined;
    if (copy === null || isPlainlyValid(key, copy, changes)) continue;
    checkObjectKeys(key === 'matrix' ? { ...changes, parts: undefined, matrix: copy } : { [key]: copy }, scene, where);
  }
  return next as Settings;
}

/** A new object. It throws if the changes are faulty in themselves; what they name is looked up later. */
export function applyChanges(object: SceneObject, changes: ObjectChanges, scene: Scene): SceneObject {
  const next = overlay(object, changes, scene);
  if (!changes.parts) return next;
  const changed = Object.entries(changes.parts)
    .filter(([, own]) => own !== undefined)
    .map(([name, own]) => [name, own === null ? {} : overlay(lookUp(object.parts, name) ?? {}, own, scene, name)]);
  return { ...next, parts: { ...object.parts, ...Object.fromEntries(changed) } };
}
