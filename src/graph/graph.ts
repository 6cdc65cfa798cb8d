import { TextureUsage } from '../gpu/bindings.ts';
import type { ComputePass, GraphBuilder, RenderPass, TextureDescription, TextureHandle } from './types.ts';

export type Pass = ({ kind: 'render' } & RenderPass) | ({ kind: 'compute' } & ComputePass);

/** One use of a texture by a pass. */
export interface Access {
  texture: TextureHandle;
  usage: number;
  writes: boolean;
  /** Of an array; each layer has a first writer of its own. */
  layer?: number;
  /** No pass wrote it before. */
  first: boolean;
  /** A later pass, or the caller, needs what it holds. */
  stored: boolean;
}

export interface Step {
  pass: Pass;
  accesses: Access[];
}

/** A graph with its unread passes culled. `first` and `last` index `steps`. */
export interface Plan {
  steps: Step[];
  textures: Map<TextureHandle, { usage: number; first: number; last: number; imported?: GPUTexture }>;
}

function accessesOf(pass: Pass): Access[] {
  const use = (texture: TextureHandle, usage: number, writes: boolean, layer?: number): Access => ({
    texture,
    usage,
    writes,
    layer,
    first: false,
    stored: true,
  });
  const reads = [
    ...(pass.reads ?? []).map((texture) => use(texture, TextureUsage.sampled, false)),
    ...(pass.storageReads ?? []).map((texture) => use(texture, TextureUsage.storage, false)),
  ];
  if (pass.kind === 'compute') {
    // A storage texture is cleared as an attachment.
    const usageOf = (clear?: GPUColor) => TextureUsage.storage | (clear ? TextureUsage.attachment : 0);
    return [...reads, ...(pass.writes ?? []).map(({ texture, clear }) => use(texture, usageOf(clear), true))];
  }
  const { colors = [], depth } = pass;
  return [
    ...reads,
    ...colors.map(({ texture }) => use(texture, TextureUsage.attachment, true)),
    ...(depth ? [use(depth.texture, TextureUsage.attachment, !depth.readOnly, depth.layer)] : []),
  ];
}

const isDepth = ({ format }: TextureHandle) => format.startsWith('depth');

/** One frame's passes, and what they read and write. It makes no GPU call. */
export class Graph implements GraphBuilder {
  readonly #steps: Step[] = [];
  /** Each texture, with the layers written so far. */
  readonly #written = new Map<TextureHandle, Set<number>>();
  readonly #imports = new Map<TextureHandle, { texture: GPUTexture; filled: boolean }>();

  createTexture(name: string, description: TextureDescription): TextureHandle {
    const { format, width, height, layers } = description;
    if (![width, height, layers ?? 1].every((side) => Number.isInteger(side) && side > 0)) {
      throw new Error(`texture "${name}" needs a size in whole pixels, but has ${width}×${height}`);
    }
    const handle = { name, format, width, height, layers };
    this.#written.set(handle, new Set());
    return handle;
  }

  /** A texture that outlives the frame. With `filled`, it may be read as it is. */
  importTexture(name: string, texture: GPUTexture, options: { filled?: boolean; array?: boolean } = {}): TextureHandle {
    const { format, width, height, depthOrArrayLayers } = texture;
    const layers = options.array ? depthOrArrayLayers : undefined;
    const handle = this.createTexture(name, { format, width, height, layers });
    this.#imports.set(handle, { texture, filled: options.filled ?? false });
    return handle;
  }

  addRenderPass(pass: RenderPass): void {
    this.#add({ ...pass, kind: 'render' });
  }

  addComputePass(pass: ComputePass): void {
    this.#add({ ...pass, kind: 'compute' });
  }

  #add(pass: Pass): void {
    const refuse = (fault: string): never => {
      throw new Error(`pass "${pass.name}" ${fault}`);
    };
    if (this.#steps.some((step) => step.pass.name === pass.name)) refuse('is added twice');
    const accesses = accessesOf(pass);
    if (!pass.sideEffect && !accesses.some(({ writes }) => writes)) refuse('writes nothing');

    for (const access of accesses) {
      const { texture, writes, layer = 0 } = access;
      const written =
        this.#written.get(texture) ?? refuse(`uses "${texture?.name}", which is not of this frame's graph`);
      if (writes && accesses.some((other) => other !== access && other.texture === texture)) {
        refuse(`uses "${texture.name}" again while it writes it`);
      }
      const filled = this.#imports.get(texture)?.filled;
      if (!writes && !written.size && !filled) refuse(`reads "${texture.name}", which no earlier pass writes`);
      if (layer >= (texture.layers ?? 1)) refuse(`uses layer ${layer} of "${texture.name}", which has no such layer`);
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
    for (const { texture, writes, layer = 0 } of accesses) if (writes) this.#written.get(texture)?.add(layer);
    this.#steps.push({ pass, accesses });
  }

  /** Has the passes that write `handle` write `texture` itself, if it suits every use of it so far. */
  adopt(handle: TextureHandle, texture: GPUTexture): boolean {
    const uses = this.#steps.flatMap(({ accesses }) => accesses.filter((access) => access.texture === handle));
    const suits =
      (['format', 'width', 'height'] as const).every((key) => texture[key] === handle[key]) &&
      uses.every(({ usage }) => (texture.usage & usage) === usage);
    if (suits) this.#imports.set(handle, { texture, filled: false });
    return suits;
  }

  /** Keeps the passes that `output` needs, and derives each texture's usage, lifetime, loads and stores. */
  plan(output: TextureHandle): Plan {
    if (!this.#written.get(output)?.size) throw new Error(`no pass writes the output, "${output.name}"`);
    const needed = new Set([output]);
    const steps: Step[] = [];
    for (const step of this.#steps.toReversed()) {
      const { pass, accesses } = step;
      if (!pass.sideEffect && !accesses.some(({ writes, texture }) => writes && needed.has(texture))) continue;
      for (const access of accesses) access.stored = needed.has(access.texture) || this.#imports.has(access.texture);
      for (const { texture, first } of accesses) if (!first) needed.add(texture);
      steps.unshift(step);
    }

    const textures: Plan['textures'] = new Map();
    steps.forEach(({ accesses }, index) => {
      for (const { texture, usage } of accesses) {
        const { usage: before = 0, first = index } = textures.get(texture) ?? {};
        const isOutput = texture === output;
        textures.set(texture, {
          usage: before | usage | (isOutput ? TextureUsage.copySource : 0),
          first,
          last: isOutput ? steps.length : index,
          imported: this.#imports.get(texture)?.texture,
        });
      }
    });
    return { steps, textures };
  }
}
