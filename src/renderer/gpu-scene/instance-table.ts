// Where every instance stands. It is kept from frame to frame, and a change costs only the rows that it touches.
import { vertexLayouts } from '../../../passes/geometry/geometry-pass.ts';
import {
  type Bounds,
  boundsOf,
  diagonalOf,
  emptyBounds,
  grown,
  isEmpty,
  middleOf,
  overlap,
  transformBounds,
} from '../../math/bounds.ts';
import { determinant, transform } from '../../math/matrix.ts';
import { add, length, subtract, type Vec3 } from '../../math/vector.ts';
import { cornersEach } from '../../mesh/wires.ts';
import type { FlatScene, Placement, UsedMaterial } from '../../scene/flatten.ts';
import { isVisible } from '../../scene/placement.ts';
import type { ScenePose } from '../../scene/scene-pose.ts';
import { collapses } from '../../scene/subject.ts';
import type { Batch } from './batches.ts';
import { type Cell, groupInstances, type InstanceRange, type InstanceRun, unionOf } from './instance-ranges.ts';

/** A row is the three rows of a matrix, and then the material, the object and the flags, as `Vertex` takes them. */
export const ROW_WORDS = vertexLayouts[1].arrayStride / 4;
const [MATERIAL, OBJECT, FLAGS] = [12, 13, 14];
const [HIDDEN, UPRIGHT, MIRRORED] = [0, 1, 2];
/** A table of no more rows than this keeps its origin in the very middle. A larger one lets it drift a diagonal. */
const FEW_ROWS = 400;

/** The rows of one primitive in one batch, by instance. */
interface Slot {
  batch: Batch;
  rows: number[];
}

const matrix = new Float64Array(16);

export class InstanceTable {
  readonly batches: Batch[];
  /** The instance buffer's contents. */
  readonly floats: Float32Array;
  readonly opaque: InstanceRange[];
  /** Those of them that are `detailed`. */
  readonly detailed: InstanceRange[];
  readonly cells: Cell[];
  /** One instance each. */
  readonly blended: InstanceRange[];
  /** The world point that is scene space's origin, which keeps 32-bit floats precise far from the world's. */
  centre: Vec3 = [0, 0, 0];
  /** Of what is visible, in scene space. */
  bounds: Bounds = boundsOf([0, 0, 0]);

  readonly #words: Uint32Array;
  /** For each row, in world space: its translation, and its box's min and max. */
  readonly #places: Float64Array;
  readonly #states: Uint8Array;
  readonly #ranges: InstanceRange[] = [];
  readonly #blendedCell: Cell;
  /** By object, and then by primitive. */
  readonly #slots: Slot[][][];
  readonly #dirtyRanges = new Set<InstanceRange>();
  #dirtyRows: number[] = [];
  #movedRows: number[] = [];

  /** Its rows are empty until they are set. `pose` only decides their order. */
  constructor(batches: Batch[], flat: FlatScene, pose: ScenePose) {
    const { placements } = flat;
    const { rows, opaque, cells, blended } = groupInstances(
      batches,
      ({ members }) =>
        members.flatMap(({ object, primitive }) => {
          const { count } = placements[object].layout.primitives[primitive];
          return Array.from({ length: count }, (_, instance) => ({ object, primitive, instance }));
        }),
      ({ prepared }, { object, primitive, instance }) => {
        const { node, mesh } = placements[object].layout.primitives[primitive];
        pose.matrix({ placement: placements[object], node, mesh }, instance, matrix);
        return { middle: transform(matrix, middleOf(prepared.bounds)), mirrored: determinant(matrix) < 0 };
      },
    );
    this.batches = batches;
    this.opaque = opaque;
    this.detailed = opaque.filter(({ detailed }) => detailed);
    this.cells = cells;
    this.blended = blended.ranges;
    this.#blendedCell = blended;
    this.floats = new Float32Array(rows.length * ROW_WORDS);
    this.#words = new Uint32Array(this.floats.buffer);
    this.#places = new Float64Array(rows.length * 9);
    this.#states = new Uint8Array(rows.length);
    this.#slots = placements.map(({ layout }) => layout.primitives.map(() => []));
    this.#ranges.length = rows.length;
    for (const range of [...opaque, ...blended.ranges]) {
      const { batch, first, count } = range;
      for (let row = first; row < first + count; row++) {
        const { object, primitive, instance } = rows[row];
        const slots = this.#slots[object][primitive];
        const slot = slots.find((other) => other.batch === batch) ?? slots[slots.push({ batch, rows: [] }) - 1];
        slot.rows[instance] = row;
        this.#ranges[row] = range;
        this.#words[row * ROW_WORDS + OBJECT] =
          flat.firstIds[object] + placements[object].layout.primitives[primitive].firstId + instance;
        this.#words[row * ROW_WORDS + FLAGS] = batch.kind.flags;
      }
    }
  }

  /** Poses one primitive's rows. `boxOf` gives its mesh's box, as it is now bent. */
  setPose(placement: Placement, primitive: number, pose: ScenePose, boxOf: (batch: Batch) => Bounds): void {
    const { node, mesh } = placement.layout.primitives[primitive];
    const visible = isVisible(placement, node);
    for (const { batch, rows } of this.#slots[placement.index][primitive]) {
      const box = visible ? boxOf(batch) : undefined;
      rows.forEach((row, instance) => {
        const m = box && pose.matrix({ placement, node, mesh }, instance, matrix);
        this.#states[row] = m && !collapses(m, cornersEach(mesh)) ? this.#place(row, m, box) : HIDDEN;
        this.#movedRows.push(row);
        this.#dirtyRanges.add(this.#ranges[row]);
      });
    }
  }

  #place(row: number, m: Float64Array, box: Bounds): number {
    const { min, max } = transformBounds(m, box);
    let extent = 0;
    for (let axis = 0; axis < 3; axis++) {
      const at = row * ROW_WORDS + axis * 4;
      for (let column = 0; column < 3; column++) this.floats[at + column] = m[column * 4 + axis];
      this.floats[at + 3] = m[12 + axis] - this.centre[axis];
      this.#places[row * 9 + axis] = m[12 + axis];
      this.#places[row * 9 + 3 + axis] = min[axis];
      this.#places[row * 9 + 6 + axis] = max[axis];
      extent += min[axis] + (max[axis] - min[axis]);
    }
    this.#dirtyRows.push(row);
    if (!Number.isFinite(Math.fround(extent))) return HIDDEN;
    return determinant(m) < 0 ? MIRRORED : UPRIGHT;
  }

  /** Gives every row its material's place in the `materials` buffer. */
  setMaterials(placements: Placement[], indices: Map<UsedMaterial, number>): void {
    for (const { index, materials } of placements) {
      for (let primitive = 0; primitive < materials.length; primitive++) {
        const material = indices.get(materials[primitive]) as number;
        for (const { rows } of this.#slots[index][primitive]) {
          if (this.#words[rows[0] * ROW_WORDS + MATERIAL] === material) continue;
          for (const row of rows) {
            this.#words[row * ROW_WORDS + MATERIAL] = material;
            this.#dirtyRows.push(row);
          }
        }
      }
    }
  }

  /** From a row's mesh to scene space. */
  matrixAt(row: number): Float64Array {
    const out = new Float64Array(16);
    for (let i = 0; i < 12; i++) out[(i % 4) * 4 + (i >> 2)] = this.floats[row * ROW_WORDS + i];
    out[15] = 1;
    return out;
  }

  /** A row in world space. `mirrored` is undefined while it is hidden, and `order` is its place in the scene. */
  instanceAt(row: number) {
    const [places, at, state] = [this.#places, row * 9, this.#states[row]];
    const matrix = this.matrixAt(row);
    for (let axis = 0; axis < 3; axis++) matrix[12 + axis] = places[at + axis];
    const corner = (from: number): Vec3 => [places[from], places[from + 1], places[from + 2]];
    return {
      matrix,
      bounds: { min: corner(at + 3), max: corner(at + 6) },
      mirrored: state === HIDDEN ? undefined : state === MIRRORED,
      order: this.#words[row * ROW_WORDS + OBJECT] + row / this.#states.length,
    };
  }

  /** The visible opaque rows that may lie within a share of their size, or of its own, from a box in world space. */
  rowsNear(world: Bounds, share: number): number[] {
    const box = { min: subtract(world.min, this.centre), max: subtract(world.max, this.centre) };
    const reach = (bounds: Bounds) => share * (diagonalOf(bounds) + diagonalOf(world));
    const near = ({ bounds }: { bounds: Bounds }) => !isEmpty(bounds) && overlap(grown(box, reach(bounds)), bounds);
    const [places, rows] = [this.#places, [] as number[]];
    for (const { first, count, bounds } of this.cells.filter(near).flatMap(({ ranges }) => ranges.filter(near))) {
      const { min, max } = grown(world, reach(bounds));
      for (let row = first, at = 9 * first; row < first + count; row++, at += 9) {
        let axis = 0;
        while (axis < 3 && places[at + 3 + axis] <= max[axis] && places[at + 6 + axis] >= min[axis]) axis++;
        if (axis === 3 && this.#states[row] !== HIDDEN) rows.push(row);
      }
    }
    return rows;
  }

  /** The rows that have been posed since the last call. */
  takeMoved(): number[] {
    return this.#movedRows.splice(0);
  }

  /** Brings the ranges, the cells and the bounds up to date. Gives the rows that have changed, or else all of them. */
  commit(): number[] | 'all' {
    const changed = this.#dirtyRows;
    this.#dirtyRows = [];
    if (!this.#dirtyRanges.size) return changed;
    this.#refit(this.#dirtyRanges);
    this.#dirtyRanges.clear();
    const rowCount = this.#states.length;
    const drift = length(middleOf(this.bounds));
    if (drift <= (rowCount > FEW_ROWS ? diagonalOf(this.bounds) : 0)) return changed;

    const world = emptyBounds();
    for (let row = 0; row < rowCount; row++) if (this.#states[row] !== HIDDEN) this.#include(world, row, [0, 0, 0]);
    const centre = middleOf(world);
    if (!length(subtract(centre, this.centre))) return changed;
    this.centre = centre;
    for (let row = 0; row < rowCount; row++) {
      for (let axis = 0; axis < 3; axis++) {
        this.floats[row * ROW_WORDS + axis * 4 + 3] = this.#places[row * 9 + axis] - centre[axis];
      }
    }
    this.#refit([...this.opaque, ...this.blended]);
    return 'all';
  }

  /** World space. */
  get worldBounds(): Bounds {
    return { min: add(this.bounds.min, this.centre), max: add(this.bounds.max, this.centre) };
  }

  /** The length of the longest of a row's axes. */
  #scaleAt(row: number): number {
    const [m, at] = [this.floats, row * ROW_WORDS];
    const square = (axis: number) => m[at + axis] ** 2 + m[at + 4 + axis] ** 2 + m[at + 8 + axis] ** 2;
    return Math.sqrt(Math.max(square(0), square(1), square(2)));
  }

  #include({ min, max }: Bounds, row: number, origin: Vec3): void {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], this.#places[row * 9 + 3 + axis] - origin[axis]);
      max[axis] = Math.max(max[axis], this.#places[row * 9 + 6 + axis] - origin[axis]);
    }
  }

  #refit(ranges: Iterable<InstanceRange>): void {
    const cells = new Set<Cell>();
    for (const range of ranges) {
      const { first, count, cell } = range;
      const runs: InstanceRun[] = [];
      range.scale = 0;
      range.bounds.min.fill(Infinity);
      range.bounds.max.fill(-Infinity);
      for (let row = first; row < first + count; row++) {
        const state = this.#states[row];
        if (state === HIDDEN) continue;
        this.#include(range.bounds, row, this.centre);
        if (range.detailed || range.batch.prepared.pointLevels) range.scale = Math.max(range.scale, this.#scaleAt(row));
        if (row > first && state === this.#states[row - 1]) runs[runs.length - 1].count++;
        else runs.push({ first: row, count: 1, mirrored: state === MIRRORED });
      }
      const same = ({ first, count, mirrored }: InstanceRun, i: number) =>
        first === runs[i].first && count === runs[i].count && mirrored === runs[i].mirrored;
      if (runs.length !== range.runs.length || !range.runs.every(same)) {
        range.runs = runs;
        cell.revision++;
      }
      cells.add(cell);
    }
    for (const cell of cells) cell.bounds = unionOf(cell.ranges);
    const all = unionOf([...this.cells, this.#blendedCell]);
    this.bounds = isEmpty(all) ? boundsOf([0, 0, 0]) : all;
  }
}
