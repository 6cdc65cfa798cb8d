// A primitive's mode: its strips, fans and loops as plain lists.

export const [POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP] = [0, 1, 2, 3, 4, 5];

export const triangleCount = (mode: number, corners: number) =>
  mode < TRIANGLES ? 0 : mode === TRIANGLES ? Math.floor(corners / 3) : Math.max(0, corners - 2);

/** What a mode draws, and how many corners each has. */
export const elementOf = (mode: number) =>
  mode === POINTS
    ? { noun: 'point', corners: 1 }
    : mode < TRIANGLES
      ? { noun: 'line', corners: 2 }
      : { noun: 'triangle', corners: 3 };

/** Triangles that only stitch strips together are left out. */
function triangleList(mode: number, order: Uint32Array): Uint32Array {
  const list = new Uint32Array(triangleCount(mode, order.length) * 3);
  let at = 0;
  for (let i = 0; i + 2 < order.length; i++) {
    const odd = mode === TRIANGLE_STRIP ? i % 2 : 0;
    const [a, b, c] = [order[mode === TRIANGLE_STRIP ? i : 0], order[i + 1 + odd], order[i + 2 - odd]];
    if (a === b || b === c || c === a) continue;
    list[at++] = a;
    list[at++] = b;
    list[at++] = c;
  }
  return list.subarray(0, at);
}

/** The corners of each point, line or triangle in turn. */
export function cornerList(mode: number, order: Uint32Array): Uint32Array {
  if (mode > TRIANGLES) return triangleList(mode, order);
  if (mode !== LINE_LOOP && mode !== LINE_STRIP)
    return order.subarray(0, order.length - (order.length % elementOf(mode).corners));
  const segments = mode === LINE_LOOP && order.length > 2 ? order.length : Math.max(0, order.length - 1);
  return new Uint32Array(2 * segments).map((_, i) => order[((i + 1) >> 1) % order.length]);
}
