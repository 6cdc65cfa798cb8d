import { idOf, LruCache, memo } from '../util/cache.ts';
import { InkpassError } from '../util/errors.ts';
import { compileErrors, joinSources, overridesOf, type Source } from './shader.ts';

/** A bind group's entries, by binding number. */
export type Bindings = readonly Omit<GPUBindGroupLayoutEntry, 'binding'>[];

/** All that a pipeline is made from. It never changes. A compute program's entry point is `main`. */
export interface Program {
  label: string;
  sources: readonly Source[];
  groups: readonly Bindings[];
  /** Values for override constants. Each stage is given only those that it uses, and only those tell pipelines apart. */
  constants?: Record<string, number>;
}

/** Its entry points are `vertexMain` and, with `targets`, `fragmentMain`. */
export interface RenderProgram extends Program {
  buffers: (GPUVertexBufferLayout | null)[];
  targets?: GPUColorTargetState[];
  primitive?: GPUPrimitiveState;
  depthStencil?: GPUDepthStencilState;
}

type Pipeline = GPUComputePipeline | GPURenderPipeline;

/** Enough for every variant that a benchmark or an editor has in play, and a bound on one that keeps editing shaders. */
const CAPACITY = 512;

const caches = new WeakMap<GPUDevice, Pipelines>();
const isRender = (program: Program): program is RenderProgram => 'buffers' in program;
const entryPointsOf = (program: Program) =>
  !isRender(program) ? ['main'] : program.targets ? ['vertexMain', 'fragmentMain'] : ['vertexMain'];

/** A device's shader modules, layouts and pipelines. Renderers that share the device share these. */
export class Pipelines {
  readonly #device: GPUDevice;
  readonly #modules = new LruCache<GPUShaderModule>(CAPACITY);
  readonly #overrides = new LruCache<string[]>(2 * CAPACITY);
  readonly #pipelines = new LruCache<Pipeline>(CAPACITY);
  readonly #knownPrograms = new WeakMap<Program, Pipeline>();
  readonly #compiling = new Map<string, Promise<void>>();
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
    return this.#get(program, () => this.#device.createComputePipeline(this.#computeOf(program))) as GPUComputePipeline;
  }

  render(program: RenderProgram): GPURenderPipeline {
    return this.#get(program, () => this.#device.createRenderPipeline(this.#renderOf(program))) as GPURenderPipeline;
  }

  /** Compiles, off this thread, what `compute` or `render` will be asked for. */
  async compile(program: Program): Promise<void> {
    if (this.#knownPrograms.has(program)) return;
    const key = this.#keyOf(program);
    const make = async () => {
      try {
        const pipeline = await (isRender(program)
          ? this.#device.createRenderPipelineAsync(this.#renderOf(program))
          : this.#device.createComputePipelineAsync(this.#computeOf(program)));
        this.#get(program, () => pipeline);
      } catch (error) {
        const located = await compileErrors(this.#moduleOf(program), program.sources);
        throw new InkpassError(`the shader of "${program.label}" does not compile: ${located.join('\n') || error}`);
      } finally {
        this.#compiling.delete(key);
      }
    };
    if (!this.#pipelines.has(key)) await memo(this.#compiling, key, make);
  }

  /** What went wrong in the last few modules, by file and line. */
  async compileErrors(): Promise<string[]> {
    const modules = this.#recent.splice(0);
    return [...new Set((await Promise.all(modules.map((entry) => compileErrors(...entry)))).flat())];
  }

  #get(program: Program, make: () => Pipeline): Pipeline {
    return memo(this.#knownPrograms, program, () => this.#pipelines.get(this.#keyOf(program), make));
  }

  #constantsOf({ sources, constants = {} }: Program, entryPoint: string): Record<string, number> {
    const used = this.#overrides.get(`${entryPoint} ${sources.map(idOf)}`, () => overridesOf(sources, entryPoint));
    return Object.fromEntries(used.filter((name) => name in constants).map((name) => [name, constants[name]]));
  }

  #keyOf(program: Program): string {
    const { sources, groups, ...state } = program;
    const constants = entryPointsOf(program).map((entryPoint) => this.#constantsOf(program, entryPoint));
    const layouts = groups.map((bindings) => idOf(this.layout(bindings)));
    return `${sources.map(idOf)} ${layouts} ${JSON.stringify({ ...state, constants })}`;
  }

  #moduleOf({ label, sources }: Program): GPUShaderModule {
    return this.#modules.get(sources.map(idOf).join(), () => {
      const made = this.#device.createShaderModule({ label, code: joinSources(sources) });
      this.#recent = [...this.#recent.slice(-15), [made, sources]];
      return made;
    });
  }

  #partsOf(program: Program) {
    const { label, groups } = program;
    const module = this.#moduleOf(program);
    const bindGroupLayouts = groups.map((bindings) => this.layout(bindings));
    return {
      label,
      layout: this.#device.createPipelineLayout({ label, bindGroupLayouts }),
      stages: entryPointsOf(program).map((entryPoint) => ({
        module,
        entryPoint,
        constants: this.#constantsOf(program, entryPoint),
      })),
    };
  }

  #computeOf(program: Program): GPUComputePipelineDescriptor {
    const { stages, ...common } = this.#partsOf(program);
    return { ...common, compute: stages[0] };
  }

  #renderOf(program: RenderProgram): GPURenderPipelineDescriptor {
    const { buffers, targets, primitive, depthStencil } = program;
    const { stages, ...common } = this.#partsOf(program);
    return {
      ...common,
      vertex: { ...stages[0], buffers },
      ...(targets && { fragment: { ...stages[1], targets } }),
      ...(primitive && { primitive }),
      ...(depthStencil && { depthStencil }),
    };
  }
}
