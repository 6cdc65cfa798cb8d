// Update, the first step of a frame: it brings the scene on the device up to date, and writes only what has changed.
import type { Pose } from '../../animation/pose.ts';
import { BufferUsage } from '../../gpu/bindings.ts';
import { GrowingBuffer, writeBuffer } from '../../gpu/buffers.ts';
import { Uploads } from '../../gpu/uploads.ts';
import type { Plane } from '../../math/plane.ts';
import { changedPrimitives } from '../../scene/changed-primitives.ts';
import type { FlatScene, Placement } from '../../scene/flatten.ts';
import { ScenePose } from '../../scene/scene-pose.ts';
import { type Lighting, resolveLights } from '../lights/resolve-lights.ts';
import { type Shading, shadingOf } from '../materials/shading.ts';
import { batchesAlike, createBatches } from './batches.ts';
import type { CoplanarFaces, RaisedFaces } from './coplanar-faces.ts';
import type { Deformer } from './deformer.ts';
import { InstanceTable, ROW_WORDS } from './instance-table.ts';
import type { ResolvedScene } from './resolve-scene.ts';
import { sectionPlane } from './section-plane.ts';

/** The retained scene, as the later steps read it. It is the same object for as long as nothing changes. */
export interface PosedScene {
  resolved: ResolvedScene;
  shading: Shading;
  pose: ScenePose;
  table: InstanceTable;
  /** In scene space. What is above it is removed. */
  section?: Plane;
  raised: RaisedFaces;
  lighting: Lighting;
  deformers: Deformer[];
  instances: GPUBuffer;
  materials: GPUBuffer;
  tables: GPUBuffer;
  environment: GPUTextureView;
}

/** Past this many, changed rows are written as one span. */
const SINGLE_WRITES = 32;

export class GpuScene {
  readonly #device: GPUDevice;
  readonly #geometry = new Uploads();
  readonly #environments = new Uploads();
  readonly #instances: GrowingBuffer;
  readonly #materials: GrowingBuffer;
  readonly #tables: GrowingBuffer;
  #coplanar?: CoplanarFaces;
  #posed?: PosedScene;
  /** What the table's rows stand for: the flat scene's revision, and each object's placement and pose. */
  #revision = 0;
  #placements: Placement[] = [];
  #poses: Pose[] = [];
  /** Whether the last update moved the parts of an explosion, which the next live frame still counts as motion. */
  #exploding = false;

  constructor(device: GPUDevice) {
    this.#device = device;
    this.#instances = new GrowingBuffer(device, 'instances', BufferUsage.vertex);
    this.#materials = new GrowingBuffer(device, 'materials', BufferUsage.storage);
    this.#tables = new GrowingBuffer(device, 'tables', BufferUsage.storage);
  }

  /**
   * With no time, models are at rest. `resolved` may be any scene: the more it shares with the last, the less this does.
   * A `live` frame in which much moves leaves the search for coplanar faces to the next one in which nothing does.
   */
  update(resolved: ResolvedScene, askedTime: number | undefined, live = false): PosedScene {
    const { flat, settings } = resolved;
    const time = flat.animated.length ? askedTime : undefined;
    const last = this.#posed;
    const edited = last?.resolved !== resolved || this.#revision !== flat.revision;
    const moving = live && this.#exploding;
    this.#exploding = last !== undefined && flat.explode !== last.resolved.flat.explode;
    if (last && !edited && last.pose.time === time) {
      if (!this.#coplanar?.stale || moving) return last;
      this.#posed = { ...last, raised: this.#coplanar.update(last.table, [], false) };
      return this.#posed;
    }
    // If this is cut short, the next update starts from nothing.
    this.#posed = undefined;

    const pose = new ScenePose(flat, time);
    const changed = last && (edited ? this.#changedObjects(last, resolved) : []);
    const kept = changed ? last : undefined;
    const table = kept?.table ?? this.#batch(resolved, pose);
    // An explosion is about the middle of the whole, so a change to any object moves everything.
    if (!kept || this.#exploding || (flat.explode && changed?.length)) {
      this.#placements = [];
      this.#pose(table, flat, pose, flat.placements.keys());
    } else {
      this.#pose(table, flat, pose, [...(changed ?? []), ...(kept.pose.time === time ? [] : flat.animated)]);
    }

    const shading = shadingOf(resolved);
    if (shading !== kept?.shading) {
      table.setMaterials(flat.placements, shading.indices);
      this.#materials.write(shading.packed.materials);
      this.#tables.write(shading.packed.tables);
    }
    const rows = table.commit();
    const moved = table.takeMoved();
    this.#coplanar ??= resolved.coplanar && new resolved.coplanar(this.#device);
    const sameScene = last?.resolved.settings === settings;
    this.#revision = flat.revision;
    this.#posed = {
      resolved,
      shading,
      pose,
      table,
      section: resolved.scene.section && sectionPlane(resolved.scene.section, table),
      raised: this.#coplanar?.update(table, moved, live) ?? { draws: [], top: 0 },
      lighting: sameScene && !flat.lit.length ? last.lighting : resolveLights(settings, flat, pose),
      deformers: kept?.deformers ?? [...new Set(table.batches.flatMap(({ deformer }) => deformer ?? []))],
      instances: this.#writeRows(table, kept ? rows : 'all'),
      materials: this.#materials.reserve(),
      tables: this.#tables.reserve(),
      environment: sameScene
        ? last.environment
        : this.#environments.replace((upload) => resolved.environment.upload(this.#device, upload)),
    };
    return this.#posed;
  }

  /** The objects whose placements are new. Undefined if the batches no longer hold. */
  #changedObjects(last: PosedScene, { flat: { placements }, meshes }: ResolvedScene): number[] | undefined {
    if (meshes !== last.resolved.meshes || placements.length !== this.#placements.length) return undefined;
    const changed: number[] = [];
    for (let object = 0; object < placements.length; object++) {
      if (placements[object] === this.#placements[object]) continue;
      if (!batchesAlike(this.#placements[object], placements[object])) return undefined;
      changed.push(object);
    }
    return changed;
  }

  #batch(resolved: ResolvedScene, pose: ScenePose): InstanceTable {
    const batches = this.#geometry.replace((upload) => createBatches(this.#device, upload, resolved));
    return new InstanceTable(batches, resolved.flat, pose);
  }

  #pose(table: InstanceTable, { placements }: FlatScene, pose: ScenePose, objects: Iterable<number>): void {
    for (const object of objects) {
      const placement = placements[object];
      const { primitives } = placement.layout;
      const [before, now] = [this.#placements[object], pose.modelPose(placement)];
      for (const index of before ? changedPrimitives(before, placement, this.#poses[object], now) : primitives.keys()) {
        table.setPose(placement, index, pose, ({ deformer, prepared }) =>
          deformer ? deformer.pose(...pose.deformation({ ...primitives[index], placement })) : prepared.bounds,
        );
      }
      this.#placements[object] = placement;
      this.#poses[object] = now;
    }
  }

  #writeRows({ floats }: InstanceTable, rows: number[] | 'all'): GPUBuffer {
    if (rows === 'all') return this.#instances.write(floats);
    const buffer = this.#instances.reserve();
    const write = (first: number, last: number) =>
      writeBuffer(
        this.#device,
        buffer,
        floats.subarray(first * ROW_WORDS, (last + 1) * ROW_WORDS),
        4 * first * ROW_WORDS,
      );
    if (rows.length <= SINGLE_WRITES) for (const row of rows) write(row, row);
    else
      write(
        rows.reduce((a, b) => Math.min(a, b)),
        rows.reduce((a, b) => Math.max(a, b)),
      );
    return buffer;
  }

  /** Frees all that it has on the device. It can still be updated. */
  clear(): void {
    this.#posed = undefined;
    this.#placements = [];
    this.#poses = [];
    this.#coplanar?.clear();
    for (const uploads of [this.#geometry, this.#environments]) uploads.replace(() => {});
    for (const buffer of [this.#instances, this.#materials, this.#tables]) buffer.destroy();
  }
}
