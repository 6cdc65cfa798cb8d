// The two levels by which instances are culled: ranges of one batch, and cells of ranges that lie near each other.
import { type Bounds, emptyBounds, include, mortonCode } from '../../math/bounds.ts';
import type { Vec3 } from '../../math/vector.ts';
import type { Batch } from './batches.ts';
import { CLUSTERED } from './prepared-mesh.ts';

/** Visible instances of one handedness that follow each other in the instance buffer. */
export interface InstanceRun {
  first: number;
  count: number;
  mirrored: boolean;
}

/** Rows of the instance buffer that are culled as one. */
export interface InstanceRange {
  batch: Batch;
  first: number;
  count: number;
  /** None while all of it is hidden. */
  runs: InstanceRun[];
  /** Of what is visible, in scene space. */
  bounds: Bounds;
  /** The most that any of its instances stretches the mesh. */
  scale: number;
  /** Whether it is dense enough to be culled on its own, and simplified, in a scene of any size. */
  detailed: boolean;
  cell: Cell;
}

export interface Cell {
  ranges: InstanceRange[];
  bounds: Bounds;
  /** Grows whenever the runs of one of its ranges change. */
  revision: number;
}

export interface Instance {
  object: number;
  primitive: number;
  instance: number;
}

/** Past this many instances, they are culled in about `RANGES` groups, which bounds the work of a frame. */
const CULLED_SINGLY = 400;
const RANGES = 48;
const CELLS = 16;
/** Dense meshes are culled singly up to this many instances, and in at most twice as many ranges. */
const DENSE_RANGES = 512;

export const unionOf = (items: { bounds: Bounds }[]): Bounds =>
  items.reduce((all, { bounds }) => include(all, bounds), emptyBounds());

const trianglesOf = ({ prepared }: Batch) => prepared.mesh.indices.length / 3;

/** The densest batches, and how many of their instances go in a range. */
function chooseDetailed(batches: Batch[], counts: number[]): { chosen: Set<Batch>; size: number } {
  const dense = batches
    .map((batch, i) => ({ batch, count: counts[i] }))
    .filter(({ batch }) => {
      const { kind, deformer } = batch;
      return (
        kind.shape === 'triangles' && kind.alphaMode !== 'blend' && !deformer && trianglesOf(batch) >= CLUSTERED[0]
      );
    })
    .sort((a, b) => b.count * trianglesOf(b.batch) - a.count * trianglesOf(a.batch))
    .slice(0, DENSE_RANGES);
  const size = Math.ceil(dense.reduce((sum, { count }) => sum + count, 0) / DENSE_RANGES);
  return { chosen: new Set(dense.map(({ batch }) => batch)), size };
}

const createCell = (): Cell => ({ ranges: [], bounds: emptyBounds(), revision: 0 });

/**
 * Orders the instances by batch, and within it along a Z-order curve. Blended ones are sorted in each frame, so each has
 * a range of its own. Moving an instance later leaves this order correct, if less tight.
 */
export function groupInstances(
  batches: Batch[],
  instancesOf: (batch: Batch) => Instance[],
  locate: (batch: Batch, instance: Instance) => { middle: Vec3; mirrored: boolean },
) {
  const lists = batches.map(instancesOf);
  const total = lists.reduce((sum, list) => sum + list.length, 0);
  const places = lists.map((list, i) =>
    list.map((instance) => ({ instance, key: 0, ...locate(batches[i], instance) })),
  );
  const whole = emptyBounds();
  for (const list of places) for (const { middle } of list) include(whole, { min: middle, max: middle });

  const dense = chooseDetailed(
    batches,
    lists.map(({ length }) => length),
  );
  const rows: Instance[] = [];
  const blended = createCell();
  const opaque: { range: InstanceRange; key: number }[] = [];
  batches.forEach((batch, i) => {
    const isBlended = batch.kind.alphaMode === 'blend';
    const detailed = dense.chosen.has(batch);
    const size = isBlended || total <= CULLED_SINGLY ? 1 : detailed ? dense.size : Math.ceil(total / RANGES);
    const list = places[i];
    for (const place of list) place.key = mortonCode(place.middle, whole);
    if (size > 1) list.sort((a, b) => Number(a.mirrored) - Number(b.mirrored) || a.key - b.key);
    for (let start = 0; start < list.length; start += size) {
      const count = Math.min(size, list.length - start);
      const range = {
        batch,
        first: rows.length + start,
        count,
        runs: [],
        bounds: emptyBounds(),
        scale: 0,
        detailed,
        cell: blended,
      };
      if (isBlended) blended.ranges.push(range);
      else opaque.push({ range, key: list[start].key });
    }
    for (const { instance } of list) rows.push(instance);
  });

  const byPlace = opaque.toSorted((a, b) => a.key - b.key);
  const cells: Cell[] = [];
  for (let size = Math.ceil(byPlace.length / CELLS), start = 0; start < byPlace.length; start += size) {
    const cell = createCell();
    cell.ranges = byPlace.slice(start, start + size).map(({ range }) => Object.assign(range, { cell }));
    cell.ranges.sort((a, b) => a.first - b.first);
    cells.push(cell);
  }
  return { rows, opaque: opaque.map(({ range }) => range), cells, blended };
}
