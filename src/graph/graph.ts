import { BufferUsage, TextureUsage } from '../gpu/bindings.ts';
import { type Access, accessesOf, isTexture, type Pass } from './access.ts';
import type {
  BufferDescription,
  BufferHandle,
  ComputePass,
  GraphBuilder,
  RenderPass,
  ResourceHandle,
  TextureDescription,
  TextureHandle,
} from './types.ts';

export interface Step<Data> {
  pass: Pass<Data>;
  accesses: Access[];
}

/** Finds, in a frame's data, a resource that outlives the frame. */
type Lookup<Data> = (data: Data) => GPUTexture | GPUBuffer | undefined;

/** A compiled graph: its unread passes are culled. `first` and `last` index `steps`. */
export interface Plan<Data> {
  steps: Step<Data>[];
  resources: Map<ResourceHandle, { usage: number; first: number; last: number; imported?: Lookup<Data> }>;
}

const isDepth = ({ format }: TextureHandle) => format.startsWith('depth');

/** A frame's passes, and what they read and write. It makes no GPU call. Each pass is handed `Data` when it runs. */
export class Graph<Data = undefined> implements GraphBuilder {
  readonly #steps: Step<Data>[] = [];
  /** Each resource, with the layers written so far. */
  readonly #written = new Map<ResourceHandle, Set<number>>();
  readonly #imports = new Map<ResourceHandle, { lookup: Lookup<Data>; filled: boolean }>();

  createTexture(name: string, description: TextureDescription): TextureHandle {
    const { format, width, height, layers } = description;
    if (![width, height, layers ?? 1].every((side) => Number.isInteger(side) && side > 0)) {
      throw new Error(`texture "${name}" needs a size in whole pixels, but has ${width}×${height}`);
    }
    const handle = { name, format, width, height, layers };
    this.#written.set(handle, new Set());
    return handle;
  }

  createBuffer(name: string, { size, clear = true }: BufferDescription): BufferHandle {
    if (!(size > 0 && size % 4 === 0)) throw new Error(`buffer "${name}" needs a multiple of 4 bytes, but has ${size}`);
    const handle = { name, size, clear };
    this.#written.set(handle, new Set());
    return handle;
  }

  /** A texture that outlives the frame. With `filled`, it may be read as it is. */
  importTexture(name: string, description: TextureDescription, lookup: Lookup<Data>, filled = false): TextureHandle {
    const handle = this.createTexture(name, description);
    this.#imports.set(handle, { lookup, filled });
    return handle;
  }

  /** A buffer that outlives the frame, and may be read as it is. */
  importBuffer(name: string, size: number, lookup: Lookup<Data>): BufferHandle {
    const handle = this.createBuffer(name, { size, clear: false });
    this.#imports.set(handle, { lookup, filled: true });
    return handle;
  }

  addRenderPass(pass: RenderPass<Data>): void {
    this.#add({ ...pass, kind: 'render' });
  }

  addComputePass(pass: ComputePass<Data>): void {
    this.#add({ ...pass, kind: 'compute' });
  }

  #add(pass: Pass<Data>): void {
    const refuse = (fault: string): never => {
      throw new Error(`pass "${pass.name}" ${fault}`);
    };
    if (this.#steps.some((step) => step.pass.name === pass.name)) refuse('is added twice');
    const accesses = accessesOf(pass);
    if (!pass.sideEffect && !accesses.some(({ writes }) => writes)) refuse('writes nothing');

    for (const access of accesses) {
      const { resource, writes, layer = 0 } = access;
      const written =
        this.#written.get(resource) ?? refuse(`uses "${resource?.name}", which is not of this frame's graph`);
      const { name } = resource;
      if (isTexture(resource) === Boolean(pass.buffers?.some(({ buffer }) => buffer === resource))) {
        refuse(`takes "${name}" for a ${isTexture(resource) ? 'buffer' : 'texture'}, which it is not`);
      }
      if (writes && accesses.some((other) => other !== access && other.resource === resource)) {
        refuse(`uses "${name}" again while it writes it`);
      }
      const filled = this.#imports.get(resource)?.filled;
      if (!writes && !written.size && !filled) refuse(`reads "${name}", which no earlier pass writes`);
      if (isTexture(resource) && layer >= (resource.layers ?? 1)) {
        refuse(`uses layer ${layer} of "${name}", which has no such layer`);
      }
      access.first = writes && !written.has(layer) && !filled;
    }
    if (pass.kind === 'render') {
      const colors = (pass.colors ?? []).map(({ texture }) => texture);
      const depth = pass.depth?.texture;
      const wrong = colors.find(isDepth) ?? (depth && !isDepth(depth) ? depth : undefined);
      if (wrong) refuse(`cannot attach "${wrong.name}" there: its format is ${wrong.format}`);
      const [one, ...others] = depth ? [...colors, depth] : colors;
      if (!one) refuse('has no attachment');
      const odd = others.find(({ width, height }) => width !== one.width || height !== one.height);
      if (odd) refuse(`attaches "${one.name}" and "${odd.name}", which differ in size`);
    }
    for (const { resource, writes, layer = 0 } of accesses) if (writes) this.#written.get(resource)?.add(layer);
    this.#steps.push({ pass, accesses });
  }

  /** Has the passes that write `handle` write an outside texture itself, if that suits every use of it so far. */
  adopt(handle: TextureHandle, texture: TextureDescription & { usage: number }, lookup: Lookup<Data>): boolean {
    const uses = this.#steps.flatMap(({ accesses }) => accesses.filter(({ resource }) => resource === handle));
    const suits =
      (['format', 'width', 'height'] as const).every((key) => texture[key] === handle[key]) &&
      uses.every(({ usage }) => (texture.usage & usage) === usage);
    if (suits) this.#imports.set(handle, { lookup, filled: false });
    return suits;
  }

  /** Keeps the passes that `output` needs, and derives each resource's usage, lifetime, loads and stores. */
  plan(output: ResourceHandle): Plan<Data> {
    if (!this.#written.get(output)?.size) throw new Error(`no pass writes the output, "${output.name}"`);
    const needed = new Set([output]);
    const steps: Step<Data>[] = [];
    for (const step of this.#steps.toReversed()) {
      const { pass, accesses } = step;
      if (!pass.sideEffect && !accesses.some(({ writes, resource }) => writes && needed.has(resource))) continue;
      for (const access of accesses) access.stored = needed.has(access.resource) || this.#imports.has(access.resource);
      for (const { resource, first } of accesses) if (!first) needed.add(resource);
      steps.unshift(step);
    }

    const resources: Plan<Data>['resources'] = new Map();
    const readback = isTexture(output) ? TextureUsage.copySource : BufferUsage.copySource;
    steps.forEach(({ accesses }, index) => {
      for (const { resource, usage } of accesses) {
        const { usage: before = 0, first = index } = resources.get(resource) ?? {};
        const isOutput = resource === output;
        resources.set(resource, {
          usage: before | usage | (isOutput ? readback : 0),
          first,
          last: isOutput ? steps.length : index,
          imported: this.#imports.get(resource)?.lookup,
        });
      }
    });
    return { steps, resources };
  }
}
