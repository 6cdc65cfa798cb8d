import { idOf, LruCache, memo } from '../util/cache.ts';
import { compileErrors, joinSources, type Source } from './shader.ts';

/** A bind group's entries, by binding number. */
export type Bindings = readonly Omit<GPUBindGroupLayoutEntry, 'binding'>[];

export interface Program {
  label: string;
  sources: readonly Source[];
  groups: readonly Bindings[];
  constants?: Record<string, number>;
}

/** Its entry points are `vertexMain` and, with `targets`, `fragmentMain`. */
export interface RenderProgram extends Program {
  buffers?: (GPUVertexBufferLayout | null)[];
  targets?: GPUColorTargetState[];
  primitive?: GPUPrimitiveState;
  depthStencil?: GPUDepthStencilState;
}

/** Enough for every variant that a benchmark or an editor has in play, and a bound on one that keeps editing shaders. */
const CAPACITY = 512;

const caches = new WeakMap<GPUDevice, Pipelines>();

/** A device's shader modules, layouts and pipelines. Renderers that share the device share these. */
export class Pipelines {
  readonly #device: GPUDevice;
  readonly #modules = new LruCache<GPUShaderModule>(CAPACITY);
  readonly #pipelines = new LruCache<GPUComputePipeline | GPURenderPipeline>(CAPACITY);
  readonly #layouts = new Map<string, GPUBindGroupLayout>();
  readonly #knownLayouts = new WeakMap<Bindings, GPUBindGroupLayout>();
  readonly #samplers = new Map<string, GPUSampler>();
  #recent: [GPUShaderModule, readonly Source[]][] = [];

  static of(device: GPUDevice): Pipelines {
    return memo(caches, device, () => new Pipelines(device));
  }

  private constructor(device: GPUDevice) {
    this.#device = device;
  }

  layout(bindings: Bindings): GPUBindGroupLayout {
    return memo(this.#knownLayouts, bindings, () =>
      memo(this.#layouts, JSON.stringify(bindings), () =>
        this.#device.createBindGroupLayout({ entries: bindings.map((entry, binding) => ({ ...entry, binding })) }),
      ),
    );
  }

  sampler(description: GPUSamplerDescriptor): GPUSampler {
    return memo(this.#samplers, JSON.stringify(description), () => this.#device.createSampler(description));
  }

  compute(program: Program): GPUComputePipeline {
    return this.#pipelines.get(this.#keyOf(program), () => {
      const { stage, ...common } = this.#partsOf(program);
      return this.#device.createComputePipeline({ ...common, compute: stage });
    }) as GPUComputePipeline;
  }

  /** Compiles on another thread what `compute` will be asked for. A failure is left for that call to report. */
  async computeAhead(program: Program): Promise<void> {
    const key = this.#keyOf(program);
    if (this.#pipelines.has(key)) return;
    const { stage, ...common } = this.#partsOf(program);
    const pipeline = await this.#device.createComputePipelineAsync({ ...common, compute: stage }).catch(() => {});
    if (pipeline) this.#pipelines.get(key, () => pipeline);
  }

  render(program: RenderProgram): GPURenderPipeline {
    return this.#pipelines.get(this.#keyOf(program), () => {
      const { buffers = [], targets, primitive, depthStencil } = program;
      const { stage, ...common } = this.#partsOf(program);
      return this.#device.createRenderPipeline({
        ...common,
        vertex: { ...stage, entryPoint: 'vertexMain', buffers },
        ...(targets && { fragment: { ...stage, entryPoint: 'fragmentMain', targets } }),
        ...(primitive && { primitive }),
        ...(depthStencil && { depthStencil }),
      });
    }) as GPURenderPipeline;
  }

  /** What went wrong in the last few modules, by file and line. */
  async compileErrors(): Promise<string[]> {
    const modules = this.#recent.splice(0);
    return [...new Set((await Promise.all(modules.map((entry) => compileErrors(...entry)))).flat())];
  }

  #keyOf({ sources, groups, ...state }: Program): string {
    return `${sources.map(idOf)} ${groups.map((bindings) => idOf(this.layout(bindings)))} ${JSON.stringify(state)}`;
  }

  #partsOf({ label, sources, groups, constants = {} }: Program) {
    const module = this.#modules.get(sources.map(idOf).join(), () => {
      const made = this.#device.createShaderModule({ label, code: joinSources(sources) });
      this.#recent = [...this.#recent.slice(-15), [made, sources]];
      return made;
    });
    const bindGroupLayouts = groups.map((bindings) => this.layout(bindings));
    return {
      label,
      layout: this.#device.createPipelineLayout({ label, bindGroupLayouts }),
      stage: { module, constants },
    };
  }
}
