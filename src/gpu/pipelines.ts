import { idOf, memo, RecentMap } from '../scene/memo.ts';
import { compileErrors, joinSources, type Source } from './shader.ts';

/** A bind group's entries, by binding number. */
export type Bindings = readonly Omit<GPUBindGroupLayoutEntry, 'binding'>[];

interface Program {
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
  readonly #modules = new RecentMap<GPUShaderModule>(CAPACITY);
  readonly #pipelines = new RecentMap<GPUComputePipeline | GPURenderPipeline>(CAPACITY);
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
    return this.#pipeline(program, (stage, common) =>
      this.#device.createComputePipeline({ ...common, compute: stage }),
    );
  }

  render(program: RenderProgram): GPURenderPipeline {
    const { buffers, targets, primitive, depthStencil } = program;
    return this.#pipeline(program, (stage, common) =>
      this.#device.createRenderPipeline({
        ...common,
        vertex: { ...stage, entryPoint: 'vertexMain', buffers: buffers ?? [] },
        ...(targets && { fragment: { ...stage, entryPoint: 'fragmentMain', targets } }),
        ...(primitive && { primitive }),
        ...(depthStencil && { depthStencil }),
      }),
    );
  }

  /** What went wrong in the last few modules, by file and line. */
  async compileErrors(): Promise<string[]> {
    const modules = this.#recent.splice(0);
    return [...new Set((await Promise.all(modules.map((entry) => compileErrors(...entry)))).flat())];
  }

  #pipeline<Pipeline extends GPUComputePipeline | GPURenderPipeline>(
    { sources, groups, ...state }: Program,
    create: (stage: GPUProgrammableStage, common: { label: string; layout: GPUPipelineLayout }) => Pipeline,
  ): Pipeline {
    const { label, constants = {} } = state;
    const bindGroupLayouts = groups.map((bindings) => this.layout(bindings));
    const sourceKey = sources.map(idOf).join();
    return this.#pipelines.get(`${sourceKey} ${bindGroupLayouts.map(idOf)} ${JSON.stringify(state)}`, () => {
      const module = this.#modules.get(sourceKey, () => {
        const made = this.#device.createShaderModule({ label, code: joinSources(sources) });
        this.#recent = [...this.#recent.slice(-15), [made, sources]];
        return made;
      });
      const layout = this.#device.createPipelineLayout({ label, bindGroupLayouts });
      return create({ module, constants }, { label, layout });
    }) as Pipeline;
  }
}
