// Levels of detail on the device. They are built when a live frame first wants them, and never waited for.
import { BufferUsage } from '../../gpu/bindings.ts';
import { createBuffer } from '../../gpu/buffers.ts';
import type { LodHierarchy } from '../../mesh/lod/hierarchy.ts';
import type { InstanceTable } from './instance-table.ts';
import { backFacesBy, type PreparedMesh } from './prepared-mesh.ts';

export interface Lod extends LodHierarchy {
  buffer: GPUBuffer;
}

export interface Lods {
  ready: ReadonlyMap<PreparedMesh, Lod>;
  /** Resolves when the rest are built. */
  pending?: Promise<void>;
}

/** A scene with fewer triangles than this in its dense meshes is always drawn whole. */
const HEAVY_SCENE = 100_000;
/** A thread is handed meshes up to this many triangles at once. */
const JOB = 500_000;

/** Renderers share them. Null is for a mesh that has none, as when memory ran out. */
const built = new WeakMap<PreparedMesh, LodHierarchy | null>();

const trianglesOf = ({ mesh }: PreparedMesh) => mesh.indices.length / 3;

/** The heaviest first. */
function worthSimplifying({ detailed }: InstanceTable): PreparedMesh[] {
  const load = new Map<PreparedMesh, number>();
  for (const { batch, count } of detailed) {
    load.set(batch.prepared, (load.get(batch.prepared) ?? 0) + count * trianglesOf(batch.prepared));
  }
  const total = [...load.values()].reduce((sum, triangles) => sum + triangles, 0);
  return total < HEAVY_SCENE ? [] : [...load].sort((a, b) => b[1] - a[1]).map(([prepared]) => prepared);
}

export class LodStore {
  readonly #device: GPUDevice;
  readonly #ready = new Map<PreparedMesh, Lod>();
  #table?: InstanceTable;
  #missing: PreparedMesh[] = [];
  #job?: { meshes: PreparedMesh[]; controller: AbortController };
  #pending?: Promise<void>;

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** Frees what the table has no use for, and stops building it. */
  keepFor(table: InstanceTable | undefined): void {
    if (table === this.#table) return;
    this.#table = table;
    const wanted = new Set(table && worthSimplifying(table));
    for (const [prepared, { buffer }] of this.#ready) {
      if (wanted.has(prepared)) continue;
      buffer.destroy();
      this.#ready.delete(prepared);
    }
    this.#missing = [...wanted].filter((prepared) => !this.#ready.has(prepared));
    if (!this.#job?.meshes.some((prepared) => wanted.has(prepared))) this.#job?.controller.abort();
  }

  /** Uploads what has been built since the last frame, and starts on the rest. */
  update(): Lods {
    for (const prepared of this.#missing) {
      const hierarchy = built.get(prepared);
      if (!hierarchy || hierarchy.indices.byteLength > this.#device.limits.maxBufferSize) continue;
      if (hierarchy.openings) Object.assign(prepared, backFacesBy(hierarchy.openings));
      const buffer = createBuffer(this.#device, 'levels of detail', BufferUsage.index, hierarchy.indices);
      this.#ready.set(prepared, { ...hierarchy, buffer });
    }
    this.#missing = this.#missing.filter((prepared) => !built.has(prepared));
    if (this.#missing.length) this.#pending ??= this.#buildMissing();
    return { ready: this.#ready, pending: this.#missing.length ? this.#pending : undefined };
  }

  async #buildMissing(): Promise<void> {
    const loading = import('../../mesh/lod/background.ts');
    // The frame that asked is finished first.
    await Promise.allSettled([loading]);
    for (;;) {
      let size = 0;
      const fits = (prepared: PreparedMesh) => {
        const before = size;
        size += trianglesOf(prepared);
        return before === 0 || size <= JOB;
      };
      const meshes = this.#missing.filter((prepared) => !built.has(prepared)).filter(fits);
      if (!meshes.length) break;
      const controller = new AbortController();
      this.#job = { meshes, controller };
      const results = await loading
        .then(({ buildInBackground }) =>
          buildInBackground(
            meshes.map(({ mesh }) => mesh),
            controller.signal,
          ),
        )
        .catch(() => []);
      if (!controller.signal.aborted)
        for (const [i, prepared] of meshes.entries()) built.set(prepared, results[i] ?? null);
    }
    this.#job = undefined;
    this.#pending = undefined;
  }
}
