// Copies and compares the data of a scene, which its caller may go on to change.

/** Typed arrays, meshes and images count by identity. */
const isOpaque = (value: object) =>
  !Array.isArray(value) &&
  (ArrayBuffer.isView(value) ||
    typeof (value as { positions?: unknown }).positions === 'object' ||
    ArrayBuffer.isView((value as { data?: unknown }).data));

export function copyData<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null || isOpaque(value)) return value;
  if (Array.isArray(value)) return value.map(copyData) as Value;
  // A spread, unlike assignment, keeps a key named "__proto__" as data.
  const copy = { ...value };
  for (const key in copy) if (typeof copy[key] === 'object') copy[key] = copyData(copy[key]);
  return copy;
}

export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !sameData(a[i], b[i])) return false;
    return true;
  }
  if (Array.isArray(b) || isOpaque(a) || isOpaque(b)) return false;
  const [left, right] = [a, b] as Record<string, unknown>[];
  for (const key in left) if (!sameData(left[key], right[key])) return false;
  for (const key in right) if (right[key] !== undefined && !Object.hasOwn(left, key)) return false;
  return true;
}
