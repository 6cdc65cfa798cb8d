/** Every buffer within plain data, so that it moves between threads without a copy. What is shared is visited once. */
export function buffersIn(data: unknown): Set<ArrayBuffer> {
  const found = new Set<ArrayBuffer>();
  const values = new Set([data]);
  for (const value of values) {
    if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
    else for (const item of Object.values(value ?? {})) if (typeof item === 'object') values.add(item);
  }
  return found;
}
