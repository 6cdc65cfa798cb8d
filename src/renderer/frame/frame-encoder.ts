// Encode, the last step of a frame: it writes the frame's uniforms and lists, and records and submits its passes.
import type { FrameData } from '../../../passes/common/frame-data.ts';
import { TILE } from '../../../passes/common/kernel.ts';
import { BindGroups, BufferUsage } from '../../gpu/bindings.ts';
import { GrowingBuffer } from '../../gpu/buffers.ts';
import { Pipelines } from '../../gpu/pipelines.ts';
import type { StructValues } from '../../gpu/struct.ts';
import { encodePlan } from '../../graph/encode.ts';
import { ResourcePool } from '../../graph/pool.ts';
import { Timer } from '../../graph/timer.ts';
import type { Timings } from '../../graph/types.ts';
import type { Visibility } from '../culling/cull-frame.ts';
import { DraftingBuffers } from '../drafting/buffers.ts';
import type { PosedScene } from '../gpu-scene/gpu-scene.ts';
import { encodeDrawList } from './encode-draws.ts';
import type { FrameParams } from './frame-params.ts';
import { OccludeeBuffers } from './occludee-buffers.ts';
import type { FramePlan } from './plan-frame.ts';
import { SceneBindGroup } from './scene-bind-group.ts';

/** It owns the GPU objects that frames reuse. */
export class FrameEncoder {
  readonly #device: GPUDevice;
  readonly #bindGroups: BindGroups;
  readonly #sceneGroup: SceneBindGroup;
  readonly #indices: GrowingBuffer;
  readonly #drafting: DraftingBuffers;
  readonly #occludees: OccludeeBuffers;
  readonly #pool: ResourcePool;
  readonly #timer: Timer;

  constructor(device: GPUDevice) {
    this.#device = device;
    this.#bindGroups = new BindGroups(device);
    this.#sceneGroup = new SceneBindGroup(device, this.#bindGroups);
    this.#indices = new GrowingBuffer(device, 'front faces', BufferUsage.index);
    this.#drafting = new DraftingBuffers(device);
    this.#occludees = new OccludeeBuffers(device);
    this.#pool = new ResourcePool(device);
    this.#timer = new Timer(device);
  }

  /** `uniforms` are the parts of the `Frame` struct. The output is valid until the next frame. */
  submit(
    { plan, output, summary }: FramePlan,
    scene: PosedScene,
    visibility: Visibility,
    { region, accumulation, target, timed }: FrameParams,
    uniforms: StructValues[],
  ): { output: GPUTexture | GPUBuffer; timings: Promise<Timings | null> } {
    const device = this.#device;
    const { lists, lights, tiles } = visibility;
    this.#sceneGroup.write(uniforms, visibility, Math.ceil(region.width / TILE) * Math.ceil(region.height / TILE));
    const own = lists.get('opaque')?.indices;
    // With room for all that could face the eye, a moving camera grows no buffer.
    if (own) this.#indices.reserve(own.buffer.byteLength);
    const buffers = { instances: scene.instances, indices: own && this.#indices.write(own) };
    const data: FrameData = {
      pipelines: Pipelines.of(device),
      bindGroups: this.#bindGroups,
      sceneGroup: (shadowMaps, layer) => this.#sceneGroup.group(scene, shadowMaps, layer),
      draw: (name, encoder, to) => encodeDrawList(device, encoder, to, buffers, lists.get(name) ?? { draws: [] }),
      tileCount: tiles.length,
      drafting: this.#drafting.write(visibility.drafting.geometry),
      occludees: this.#occludees.write(lists.get('opaque')?.tested, visibility.view),
      deformers: scene.deformers,
      shadowMaps: this.#sceneGroup.shadowMaps(lights.shadowViews.length),
      sums: accumulation?.sums,
      target,
    };

    const stopwatch = timed ? this.#timer.start(summary.passes.map(({ name }) => name)) : undefined;
    try {
      const encoder = device.createCommandEncoder({ label: 'frame' });
      this.#pool.nextFrame(region.width, region.height);
      const resources = encodePlan(encoder, plan, this.#pool, data, stopwatch?.querySet);
      stopwatch?.resolve(encoder);
      device.queue.submit([encoder.finish()]);
      return {
        output: resources.get(output) as GPUTexture | GPUBuffer,
        timings: stopwatch?.read() ?? Promise.resolve(null),
      };
    } catch (error) {
      stopwatch?.cancel();
      throw error;
    }
  }

  destroy(): void {
    this.#pool.clear();
    for (const part of [this.#sceneGroup, this.#indices, this.#drafting, this.#occludees, this.#timer]) part.destroy();
  }
}
