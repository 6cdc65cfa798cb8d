// Triangles as OBJ, STL and PLY give them: each attribute has its own indices.
import type { Positions } from '../../mesh/adjacency.ts';

export interface Attribute<Values = Float32Array> {
  values: Values;
  /** For each corner of each triangle. */
  indices: Uint32Array;
}

export interface FaceVaryingMesh {
  positions: Attribute<Positions>;
  /** Of any length. Where one is zero or not finite, its triangle's normals are made by crease angle. */
  normals?: Attribute;
  uvs?: Attribute;
  /** Linear RGBA. */
  colors?: Attribute;
  /** For each triangle: its smoothing group, or 0. */
  smoothing?: Uint32Array;
  /** For each triangle: an index into a list of names. */
  materials?: Uint32Array;
}

export const widths = { positions: 3, normals: 3, uvs: 2, colors: 4 } as const;
export const attributeNames = Object.keys(widths) as (keyof typeof widths)[];

/** Element `i` is `data[places[i]]`. */
export function pick(data: ArrayLike<number>, places: Uint32Array): Uint32Array {
  const out = new Uint32Array(places.length);
  for (let i = 0; i < places.length; i++) out[i] = data[places[i]];
  return out;
}

export function cornersOf(triangles: Uint32Array): Uint32Array {
  const corners = new Uint32Array(triangles.length * 3);
  for (let i = 0; i < corners.length; i++) corners[i] = triangles[(i / 3) | 0] * 3 + (i % 3);
  return corners;
}

/** For each distinct label, in the order of first use, the places that have it. */
export function groupBy(labels: Uint32Array): Map<number, Uint32Array> {
  const counts = new Map<number, number>();
  const eachRun = (visit: (label: number, start: number, end: number) => void) => {
    for (let start = 0, end = 0; start < labels.length; start = end) {
      while (end < labels.length && labels[end] === labels[start]) end++;
      visit(labels[start], start, end);
    }
  };
  eachRun((label, start, end) => counts.set(label, (counts.get(label) ?? 0) + end - start));
  const groups = new Map([...counts].map(([label, count]) => [label, new Uint32Array(count)]));
  eachRun((label, start, end) => {
    const [places, left] = [groups.get(label) as Uint32Array, counts.get(label) as number];
    for (let i = start; i < end; i++) places[places.length - left + i - start] = i;
    counts.set(label, left - (end - start));
  });
  return groups;
}

/** Returns a function that copies some triangles out of `surface`, with only the values that they use, in linear time. */
export function subsetsOf(surface: FaceVaryingMesh): (triangles: Uint32Array) => FaceVaryingMesh {
  let slots: Uint32Array | undefined;
  const compact = ({ values, indices }: Attribute<Positions>, width: number, corners: Uint32Array) => {
    if (!slots || slots.length < values.length / width) slots = new Uint32Array(values.length / width);
    const local = pick(indices, corners);
    const used = new Uint32Array(local.length);
    let count = 0;
    for (let i = 0; i < local.length; i++) {
      if (!slots[local[i]]) {
        used[count] = local[i];
        slots[local[i]] = ++count;
      }
      local[i] = slots[local[i]] - 1;
    }
    const kept = new (values.constructor as Float32ArrayConstructor)(count * width);
    for (let i = 0; i < count; i++) {
      slots[used[i]] = 0;
      for (let k = 0; k < width; k++) kept[i * width + k] = values[used[i] * width + k];
    }
    return { values: kept, indices: local };
  };
  return (triangles) => {
    const corners = cornersOf(triangles);
    const subset = {
      smoothing: surface.smoothing && pick(surface.smoothing, triangles),
      materials: surface.materials && pick(surface.materials, triangles),
    } as FaceVaryingMesh;
    for (const name of attributeNames) if (surface[name]) subset[name] = compact(surface[name], widths[name], corners);
    return subset;
  };
}
