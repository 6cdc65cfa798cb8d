// A patch is all that can be reached from a triangle without crossing a line.

/** A patch's number has 8 bits, and is never 0. The largest patches each get one of the first few to themselves. */
const [NUMBERS, RESERVED] = [255, 96];

/** For each triangle, its patch, counted from 0. `parts` tells whether a half-edge is a line between patches. */
export function floodPatches(
  twins: Int32Array,
  parts: (edge: number) => boolean,
): { patches: Int32Array; count: number } {
  const patches = new Int32Array(twins.length / 3).fill(-1);
  const stack = new Uint32Array(patches.length);
  let count = 0;
  for (let seed = 0; seed >= 0 && seed < patches.length; seed = patches.indexOf(-1, seed)) {
    patches[seed] = count;
    stack[0] = seed;
    for (let size = 1; size; ) {
      const face = stack[--size] * 3;
      for (let edge = face; edge < face + 3; edge++) {
        const other = (twins[edge] / 3) | 0;
        if (twins[edge] < 0 || patches[other] >= 0 || parts(edge)) continue;
        patches[other] = count;
        stack[size++] = other;
      }
    }
    count++;
  }
  return { patches, count };
}

/** Numbers the patches so that neighbours differ, and others seldom agree. `pairs` lists neighbours two by two. */
export function numberPatches(areas: Float64Array, pairs: number[]): Uint8Array {
  if (areas.length <= NUMBERS) return Uint8Array.from(areas, (_, i) => i + 1);
  const numbers = new Uint8Array(areas.length);
  const least = areas.toSorted()[areas.length - RESERVED];
  let used = 0;
  areas.forEach((area, patch) => {
    if (area >= least && used < RESERVED) numbers[patch] = ++used;
  });
  // For each patch, a linked list of its earlier neighbours.
  const heads = new Int32Array(areas.length).fill(-1);
  const links = new Int32Array(pairs.length);
  for (let i = 0; i < pairs.length; i += 2) {
    const later = Math.max(pairs[i], pairs[i + 1]);
    links[i] = heads[later];
    heads[later] = i;
  }
  const barredFor = new Int32Array(NUMBERS + 1).fill(-1);
  for (let patch = 0, number = NUMBERS; patch < areas.length; patch++) {
    if (numbers[patch]) continue;
    for (let i = heads[patch]; i >= 0; i = links[i]) barredFor[numbers[Math.min(pairs[i], pairs[i + 1])]] = patch;
    for (let tries = RESERVED; tries < NUMBERS && (tries === RESERVED || barredFor[number] === patch); tries++) {
      number = number === NUMBERS ? RESERVED + 1 : number + 1;
    }
    numbers[patch] = number;
  }
  return numbers;
}
