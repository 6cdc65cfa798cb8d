// Works out the calls to `updateObject` that turn one scene into the next.
import type { Renderer, Scene, SceneObject } from 'inkpass';

type ObjectChanges = Parameters<Renderer['updateObject']>[1];
type Settings = Record<string, unknown>;

const UPDATABLE = ['visible', 'isolate', 'material', 'overrides', 'parts'];

const changedKeys = (before: Settings, after: Settings) =>
  [...new Set([...Object.keys(before), ...Object.keys(after)])].filter((key) => before[key] !== after[key]);

/** Numbers, colours and pens never need another shader in a tunable renderer. This is all else that materials hold. */
function choicesIn(value: unknown, key = ''): string {
  if (key === 'lines' || typeof value === 'number' || value === undefined) return '';
  if (typeof value !== 'object' || !value) return /^#[\da-f]+$/i.test(String(value)) ? '' : `${key}=${value};`;
  return Object.entries(value).reduce((all, [name, own]) => all + choicesIn(own, name), '');
}

/** Undefined if the change is more than `updateObject` takes, or would make a frame wait for the compiler. */
function changesOf(before: Settings, after: Settings): Settings | undefined {
  const changes: Settings = {};
  for (const key of changedKeys(before, after)) {
    const paints = key === 'material' || key === 'overrides';
    if (!UPDATABLE.includes(key) || (paints && choicesIn(before[key]) !== choicesIn(after[key]))) return undefined;
    changes[key] = after[key] ?? null;
  }
  if (!changes.parts) return changes;
  const [was, now] = [before.parts ?? {}, after.parts] as Record<string, Settings>[];
  const own = (parts: typeof was, name: string) => (Object.hasOwn(parts, name) ? parts[name] : {});
  const parts = changedKeys(was, now).map((name) => [name, changesOf(own(was, name), own(now, name))] as const);
  return parts.every(([, part]) => part) ? { ...changes, parts: Object.fromEntries(parts) } : undefined;
}

/** Undefined if only `setScene` can do it. */
export function objectUpdates(before: Scene, after: Scene): [object: number, ObjectChanges][] | undefined {
  const differs = (key: string) =>
    key === 'assets' || JSON.stringify(before[key as keyof Scene]) !== JSON.stringify(after[key as keyof Scene]);
  if (changedKeys(before, after).some((key) => key !== 'objects' && differs(key))) return undefined;
  if (before.objects.length !== after.objects.length) return undefined;
  const changed = after.objects.flatMap((object: SceneObject, index) =>
    object === before.objects[index] ? [] : [[index, changesOf(before.objects[index], object)] as const],
  );
  return changed.every(([, changes]) => changes) ? (changed as [number, ObjectChanges][]) : undefined;
}
