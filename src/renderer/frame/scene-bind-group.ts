import { sceneBindings } from '../../../passes/common/bindings.ts';
import layouts from '../../../wgsl/common/frame.wgsl?layout';
import { type BindGroups, BufferUsage, TextureUsage } from '../../gpu/bindings.ts';
import { GrowingBuffer } from '../../gpu/buffers.ts';
import { Pipelines } from '../../gpu/pipelines.ts';
import { Structs, type StructValues } from '../../gpu/struct.ts';
import type { Visibility } from '../culling/cull-frame.ts';
import type { PosedScene } from '../gpu-scene/gpu-scene.ts';
import { SHADOW_SIZE } from '../lights/shadow-view.ts';

const depthArray = (device: GPUDevice, label: string, side: number, layers: number) =>
  device.createTexture({
    label,
    format: 'depth32float',
    size: [side, side, layers],
    usage: TextureUsage.sampled | TextureUsage.attachment,
  });

/** Bind group 0, and what it holds that changes from frame to frame. */
export class SceneBindGroup {
  readonly #device: GPUDevice;
  readonly #bindGroups: BindGroups;
  /** The camera's `Frame`, and then one for each shadow. */
  readonly #frames: GrowingBuffer[] = [];
  readonly #frame = new Structs(layouts.Frame);
  readonly #lights: GrowingBuffer;
  readonly #lists: GrowingBuffer;
  readonly #tiles: GrowingBuffer;
  readonly #noShadows: GPUTexture;
  readonly #noShadowsView: GPUTextureView;
  readonly #samplers: GPUSampler[];
  #shadowMaps?: GPUTexture;

  constructor(device: GPUDevice, bindGroups: BindGroups) {
    this.#device = device;
    this.#bindGroups = bindGroups;
    [this.#lights, this.#lists, this.#tiles] = ['lights', 'light lists', 'tiles'].map(
      (label) => new GrowingBuffer(device, label, BufferUsage.storage),
    );
    this.#noShadows = depthArray(device, 'no shadows', 1, 1);
    this.#noShadowsView = this.#noShadows.createView({ dimension: '2d-array' });
    const linear = { magFilter: 'linear', minFilter: 'linear' } as const;
    this.#samplers = [
      { ...linear, compare: 'greater-equal' } as const,
      { ...linear, mipmapFilter: 'linear' } as const,
    ].map((description) => Pipelines.of(device).sampler(description));
  }

  /** `mostTiles` is the whole screen's count: with room for them all, a moving camera grows no buffer. */
  write(uniforms: StructValues[], { lights, tiles }: Visibility, mostTiles: number): void {
    for (const part of uniforms) this.#frame.set(0, part);
    this.#frameAt(-1).write(this.#frame.bytes);
    lights.shadowViews.forEach((view, layer) => {
      this.#frameAt(layer).write(this.#frame.set(0, view.uniforms).bytes);
    });
    this.#lights.write(lights.lights);
    this.#lists.reserve(lights.listBytes);
    if (lights.lists) this.#lists.write(lights.lists);
    this.#tiles.reserve(mostTiles * 4);
    this.#tiles.write(tiles);
  }

  /** They outlive the frame, so that the samples of one picture share them. */
  shadowMaps(layers: number): GPUTexture | undefined {
    if ((this.#shadowMaps?.depthOrArrayLayers ?? 0) !== layers) {
      this.#shadowMaps?.destroy();
      this.#shadowMaps = layers ? depthArray(this.#device, 'shadow-maps', SHADOW_SIZE, layers) : undefined;
    }
    return this.#shadowMaps;
  }

  #frameAt(shadowLayer: number): GrowingBuffer {
    this.#frames[shadowLayer + 1] ??= new GrowingBuffer(this.#device, 'frame', BufferUsage.uniform);
    return this.#frames[shadowLayer + 1];
  }

  /** With `shadowLayer`, the group that draws that layer. */
  group(scene: PosedScene, shadowMaps = this.#noShadowsView, shadowLayer = -1): GPUBindGroup {
    return this.#bindGroups.get('scene', sceneBindings, [
      this.#frameAt(shadowLayer).reserve(),
      scene.materials,
      scene.tables,
      this.#lights.reserve(),
      this.#lists.reserve(),
      shadowMaps,
      this.#samplers[0],
      scene.environment,
      this.#samplers[1],
      this.#tiles.reserve(),
    ]);
  }

  destroy(): void {
    for (const part of [...this.#frames, this.#lights, this.#lists, this.#tiles, this.#noShadows, this.#shadowMaps])
      part?.destroy();
  }
}
