/** Every buffer within plain data, so that it moves between threads without a copy. */
export function buffersIn(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === 'object' && value) for (const item of Object.values(value)) buffersIn(item, found);
  return found;
}
