// Where opaque faces lie in one plane, the winner is drawn a second time, with a depth bias. No mesh is changed, so a
// face that moves away leaves no hole.
import { BufferUsage } from '../../gpu/bindings.ts';
import { GrowingBuffer } from '../../gpu/buffers.ts';
import { findContacts } from '../../mesh/coplanar/contacts.ts';
import { layerFaces, type RaisedFace } from '../../mesh/coplanar/depth-layers.ts';
import { NEAR } from '../../mesh/coplanar/flat-contacts.ts';
import type { Contact, Surface } from '../../mesh/coplanar/types.ts';
import { indicesOf } from '../../mesh/islands.ts';
import { idOf, memo } from '../../util/cache.ts';
import { type Draw, frontOrBack } from '../culling/draw-list.ts';
import type { Batch } from './batches.ts';
import type { InstanceTable } from './instance-table.ts';

export interface RaisedDraw extends Draw {
  back: boolean;
  /** One triangle of each of its faces. */
  samples: number[];
}

export interface RaisedFaces {
  draws: RaisedDraw[];
  /** The highest of their layers. */
  top: number;
}

interface Instance extends Surface {
  row: number;
  batch: Batch;
  /** Undefined while it is hidden. */
  mirrored: boolean | undefined;
}

const NONE: RaisedFaces = { draws: [], top: 0 };
/** A scene of more instances is not searched. */
const MOST_INSTANCES = 100_000;
/** A frame in motion may search round this many moved instances, and through this many triangles and contacts. */
const [FEW_MOVED, FEW_TRIANGLES] = [8, 2000];

export class CoplanarFaces {
  readonly #indices: GrowingBuffer;
  #table?: InstanceTable;
  #instances = new Map<number, Instance>();
  #contacts: Contact<Instance>[] = [];
  #faces: RaisedFace<Instance>[] = [];
  #raised = NONE;
  /** Those that have moved since their contacts were found. */
  readonly #moved = new Set<Instance>();

  constructor(device: GPUDevice) {
    this.#indices = new GrowingBuffer(device, 'raised faces', BufferUsage.index);
  }

  /** Whether a search has been put off. */
  get stale(): boolean {
    return this.#moved.size > 0;
  }

  /** `rows` have been posed anew. With `hurried`, a long search is put off, and what was raised stays so. */
  update(table: InstanceTable, rows: number[], hurried: boolean): RaisedFaces {
    if (table !== this.#table) return this.#start(table);
    let flipped = false;
    for (const row of rows) {
      const instance = this.#instances.get(row);
      if (!instance) continue;
      const was = instance.mirrored;
      Object.assign(instance, table.instanceAt(row));
      flipped ||= was !== instance.mirrored;
      this.#moved.add(instance);
    }
    const involved = this.stale ? this.#involved(table, hurried) : undefined;
    if (involved) {
      const moved = this.#moved;
      const kept = this.#contacts.filter(({ a, b }) => !moved.has(a.surface) && !moved.has(b.surface));
      const found = findContacts(involved, moved);
      moved.clear();
      if (found.length || kept.length < this.#contacts.length) return this.#raise([...kept, ...found]);
    }
    if (flipped && this.#faces.length) this.#raised = this.#draws();
    return this.#raised;
  }

  #start(table: InstanceTable): RaisedFaces {
    this.#forget();
    this.#table = table;
    const ranges = table.opaque.filter(({ batch }) => batch.kind.shape === 'triangles');
    const total = ranges.reduce((sum, { count }) => sum + count, 0);
    for (const { batch, first, count } of total > MOST_INSTANCES ? [] : ranges) {
      const { prepared, kind } = batch;
      const { doubleSided, varies } = kind;
      const closed = prepared.closed && kind.alphaMode === 'opaque';
      for (let row = first; row < first + count; row++) {
        const { mirrored, bounds, matrix, order } = table.instanceAt(row);
        this.#instances.set(row, {
          row,
          batch,
          mesh: prepared.mesh,
          closed,
          doubleSided,
          varies,
          mirrored,
          bounds,
          matrix,
          order,
        });
      }
    }
    return this.#raise(findContacts(this.#shown()));
  }

  #shown(): Instance[] {
    return [...this.#instances.values()].filter(({ mirrored }) => mirrored !== undefined);
  }

  /** The instances that the moved ones may touch. Undefined if there is no time to search them. */
  #involved(table: InstanceTable, hurried: boolean): Instance[] | undefined {
    if (!hurried) return this.#shown();
    if (this.#moved.size > FEW_MOVED || this.#contacts.length > FEW_TRIANGLES) return undefined;
    const near = new Set<Instance>();
    for (const { bounds, mirrored } of this.#moved) {
      if (mirrored === undefined) continue;
      for (const row of table.rowsNear(bounds, NEAR)) {
        const instance = this.#instances.get(row);
        if (instance) near.add(instance);
      }
    }
    const triangles = [...near].reduce((sum, { mesh }) => sum + mesh.indices.length / 3, 0);
    return triangles > FEW_TRIANGLES ? undefined : [...near];
  }

  #raise(contacts: Contact<Instance>[]): RaisedFaces {
    this.#contacts = contacts;
    this.#faces = layerFaces(contacts);
    this.#raised = this.#faces.length ? this.#draws() : NONE;
    return this.#raised;
  }

  /** One for each layer and side of each instance. Neighbouring instances with the same faces share it. */
  #draws(): RaisedFaces {
    const groups = new Map<string, RaisedFace<Instance>[]>();
    for (const raised of this.#faces) {
      const { row, mirrored } = raised.face.surface;
      if (mirrored !== undefined) memo(groups, `${row} ${raised.layer} ${raised.back}`, () => []).push(raised);
    }
    const order = ([a]: RaisedFace<Instance>[], [b]: RaisedFace<Instance>[]) =>
      a.layer - b.layer || Number(a.back) - Number(b.back) || a.face.surface.row - b.face.surface.row;
    const lists: [Uint32Array, number][] = [];
    const spans = new Map<string, Pick<RaisedDraw, 'firstIndex' | 'indexCount' | 'samples'>>();
    const draws: RaisedDraw[] = [];
    let length = 0;
    for (const group of [...groups.values()].sort(order)) {
      const [{ face, layer, back }] = group;
      const { batch, mesh, row, mirrored } = face.surface;
      const faces = group.map((raised) => raised.face.triangles);
      const span = memo(spans, `${idOf(mesh)} ${faces.map((each) => idOf(each ?? mesh)).sort()}`, () => {
        const whole = faces.includes(undefined);
        const indices = whole ? mesh.indices : indicesOf(mesh, (faces as number[][]).flat());
        lists.push([indices, length]);
        length += indices.length;
        const samples = whole ? [] : (faces as number[][]).map(([first]) => first);
        return { firstIndex: length - indices.length, indexCount: indices.length, samples };
      });
      const cullMode = frontOrBack(mirrored !== back);
      const last = draws.at(-1);
      const continues =
        last?.batch === batch &&
        last.samples === span.samples &&
        last.layer === layer &&
        last.back === back &&
        last.cullMode === cullMode &&
        last.firstInstance + last.instanceCount === row;
      if (continues) last.instanceCount++;
      else draws.push({ batch, cullMode, layer, back, ...span, firstInstance: row, instanceCount: 1 });
    }
    const all = new Uint32Array(length);
    for (const [list, at] of lists) all.set(list, at);
    const indexBuffer = this.#indices.write(all);
    for (const draw of draws) draw.indexBuffer = indexBuffer;
    return { draws, top: draws.at(-1)?.layer ?? 0 };
  }

  #forget(): void {
    this.#table = undefined;
    this.#instances = new Map();
    this.#moved.clear();
    this.#raise([]);
  }

  clear(): void {
    this.#forget();
    this.#indices.destroy();
  }
}
