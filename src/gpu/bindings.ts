import { idOf, LruCache } from '../util/cache.ts';
import { type Bindings, Pipelines } from './pipelines.ts';

// The specification's flag values. In Node, its globals do not exist until a device is asked for.
export const Stage = { vertex: 1, fragment: 2, compute: 4, all: 7 } as const;
export const BufferUsage = {
  mapRead: 0x1,
  copySource: 0x4,
  copyTarget: 0x8,
  index: 0x10,
  vertex: 0x20,
  uniform: 0x40,
  storage: 0x80,
  indirect: 0x100,
  queryResolve: 0x200,
} as const;
export const TextureUsage = { copySource: 1, copyTarget: 2, sampled: 4, storage: 8, attachment: 16 } as const;

export type Resource = GPUBuffer | GPUTextureView | GPUSampler;

export function createBindGroup(
  device: GPUDevice,
  label: string,
  bindings: Bindings,
  resources: readonly Resource[],
): GPUBindGroup {
  const entries = resources.map((resource, binding) => ({
    binding,
    resource: (bindings[binding].buffer ? { buffer: resource } : resource) as GPUBindingResource,
  }));
  return device.createBindGroup({ label, layout: Pipelines.of(device).layout(bindings), entries });
}

/** Bind groups by what they hold, so that a steady frame makes none. */
export class BindGroups {
  readonly #device: GPUDevice;
  readonly #groups = new LruCache<GPUBindGroup>(128);
  readonly #last = new WeakMap<Bindings, { resources: readonly Resource[]; group: GPUBindGroup }>();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  get(label: string, bindings: Bindings, resources: readonly Resource[]): GPUBindGroup {
    const last = this.#last.get(bindings);
    if (last?.resources.every((resource, i) => resource === resources[i])) return last.group;
    const key = `${idOf(Pipelines.of(this.#device).layout(bindings))} ${resources.map(idOf)}`;
    const group = this.#groups.get(key, () => createBindGroup(this.#device, label, bindings, resources));
    this.#last.set(bindings, { resources, group });
    return group;
  }
}
