// Reads and changes plain data by path. A change copies only the path, so meshes and images keep their identity.
export type Path = readonly (string | number)[];

/** A value of `undefined` removes the key. */
export type Change = readonly [path: Path, value: unknown];

type Branch = Record<string | number, unknown>;

const isBranch = (value: unknown): value is Branch => typeof value === 'object' && value !== null;

export function getIn(root: unknown, path: Path): unknown {
  return path.reduce((node, key) => (isBranch(node) && Object.hasOwn(node, key) ? node[key] : undefined), root);
}

/** Makes the objects on the way, in place of anything else that is there. An index past a list's end changes nothing. */
export function setIn<Root>(root: Root, [key, ...rest]: Path, value: unknown): Root {
  if (key === undefined) return value as Root;
  const old = getIn(root, [key]);
  if (value === undefined && getIn(old, rest) === undefined) return root;
  const child = setIn(old, rest, value);
  if (Array.isArray(root)) {
    const index = Number(key);
    if (!Number.isInteger(index) || index < 0 || index >= root.length) return root;
    return root.toSpliced(index, 1, ...(child === undefined ? [] : [child])) as Root;
  }
  const copy: Branch = { ...(isBranch(root) ? root : {}), [key]: child };
  if (child === undefined) delete copy[key];
  return copy as Root;
}

export const applyChanges = <Root>(root: Root, changes: readonly Change[]) =>
  changes.reduce((result, [path, value]) => setIn(result, path, value), root);

const isRecord = (value: unknown): value is Branch => isBranch(value) && !Array.isArray(value);

/** The changes that turn `before` into `after`. A list of numbers, or one whose length changed, is replaced whole. */
export function changesBetween(before: unknown, after: unknown, path: Path = []): Change[] {
  if (before === after) return [];
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length && after.every(isRecord)) {
    return after.flatMap((item, index) => changesBetween(before[index], item, [...path, index]));
  }
  if (isRecord(after) && (isRecord(before) || Object.keys(after).length > 0)) {
    const old = isRecord(before) ? before : {};
    const keys = new Set([...Object.keys(old), ...Object.keys(after)]);
    const changes = [...keys].flatMap((key) => changesBetween(getIn(old, [key]), getIn(after, [key]), [...path, key]));
    // Keys cannot be set within a list.
    return Array.isArray(before) ? [[path, after]] : changes;
  }
  return JSON.stringify(before) === JSON.stringify(after) ? [] : [[path, after]];
}
