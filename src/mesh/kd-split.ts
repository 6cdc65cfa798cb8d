/** Orders `items` from `start` to `end` so that none before `nth` has a larger key than any after: Hoare's selection. */
function select(items: Uint32Array, points: Float32Array, axis: number, start: number, end: number, nth: number): void {
  for (let low = start, high = end - 1; low < high; ) {
    const pivot = points[items[(low + high) >> 1] * 3 + axis];
    let [i, j] = [low, high];
    while (i <= j) {
      while (points[items[i] * 3 + axis] < pivot) i++;
      while (points[items[j] * 3 + axis] > pivot) j--;
      if (i > j) break;
      const item = items[i];
      items[i++] = items[j];
      items[j--] = item;
    }
    if (nth <= j) high = j;
    else if (nth >= i) low = i;
    else return;
  }
}

/** By at most 64 of the items. */
function longestAxis(items: Uint32Array, points: Float32Array, start: number, end: number): number {
  let [longest, most] = [0, -1];
  for (let axis = 0, step = Math.ceil((end - start) / 64); axis < 3; axis++) {
    let [low, high] = [Infinity, -Infinity];
    for (let i = start; i < end; i += step) {
      low = Math.min(low, points[items[i] * 3 + axis]);
      high = Math.max(high, points[items[i] * 3 + axis]);
    }
    if (high - low > most) [longest, most] = [axis, high - low];
  }
  return longest;
}

/** Splits points into `parts` compact sets of equal size, as the leaves of a k-d tree. Each lists its points' indices. */
export function kdSplit(points: Float32Array, parts: number): Uint32Array[] {
  const items = new Uint32Array(points.length / 3).map((_, i) => i);
  const split = (start: number, end: number, count: number): Uint32Array[] => {
    if (count <= 1 || end - start <= 1) return [items.subarray(start, end)];
    const half = count >> 1;
    const middle = start + Math.max(Math.round(((end - start) * half) / count), 1);
    select(items, points, longestAxis(items, points, start, end), start, end, middle);
    return [...split(start, middle, half), ...split(middle, end, count - half)];
  };
  return split(0, items.length, parts);
}

/** Splits triangles into compact sets of about `size`. */
export function splitTriangles(positions: Float32Array, indices: Uint32Array, size: number): Uint32Array[] {
  const centres = new Float32Array(indices.length);
  for (let i = 0; i < indices.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      centres[i + axis] =
        positions[indices[i] * 3 + axis] + positions[indices[i + 1] * 3 + axis] + positions[indices[i + 2] * 3 + axis];
    }
  }
  return kdSplit(centres, Math.ceil(indices.length / 3 / size)).map((triangles) => {
    const part = new Uint32Array(triangles.length * 3);
    for (let i = 0; i < part.length; i++) part[i] = indices[triangles[(i / 3) | 0] * 3 + (i % 3)];
    return part;
  });
}
