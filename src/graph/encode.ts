import { type Access, isTexture } from './access.ts';
import type { Plan } from './graph.ts';
import type { ResourcePool } from './pool.ts';
import type { ComputePass, PassResources, RenderPass, ResourceHandle, TextureHandle } from './types.ts';

type ViewOf = (texture: TextureHandle, layer?: number) => GPUTextureView;

const ZERO: GPUColor = [0, 0, 0, 0];
const load = ({ first }: Access): GPULoadOp => (first ? 'clear' : 'load');
const store = ({ stored }: Access): GPUStoreOp => (stored ? 'store' : 'discard');
const accessTo = (accesses: Access[], texture: TextureHandle) =>
  accesses.findLast(({ resource }) => resource === texture) as Access;

function attachmentsOf(pass: Pick<RenderPass, 'colors' | 'depth'>, accesses: Access[], viewOf: ViewOf) {
  const colorAttachments = (pass.colors ?? []).map(({ texture, clear = ZERO }) => {
    const access = accessTo(accesses, texture);
    return { view: viewOf(texture, 0), clearValue: clear, loadOp: load(access), storeOp: store(access) };
  });
  if (!pass.depth) return { colorAttachments };
  const { texture, layer = 0, clear = 0, readOnly } = pass.depth;
  const [view, access] = [viewOf(texture, layer), accessTo(accesses, texture)];
  const depthStencilAttachment = readOnly
    ? { view, depthReadOnly: true }
    : { view, depthClearValue: clear, depthLoadOp: load(access), depthStoreOp: store(access) };
  return { colorAttachments, depthStencilAttachment };
}

/**
 * Outputs are cleared as attachments, which is far cheaper than storing each pixel. A GPU may run the clear long before
 * the pass, so it counts in the frame's time and in no pass's.
 */
function clearOutputs(encoder: GPUCommandEncoder, pass: Omit<ComputePass, 'run'>, accesses: Access[], viewOf: ViewOf) {
  const colorAttachments = (pass.writes ?? [])
    .filter(({ texture, clear }) => clear && accessTo(accesses, texture).first)
    .map(({ texture, clear }): GPURenderPassColorAttachment => {
      return { view: viewOf(texture, 0), clearValue: clear, loadOp: 'clear', storeOp: 'store' };
    });
  if (colorAttachments.length) encoder.beginRenderPass({ label: `${pass.name}: clear`, colorAttachments }).end();
}

/** Records a plan's passes, and hands each of them `data`. Returns the resource behind each handle. */
export function encodePlan<Data>(
  encoder: GPUCommandEncoder,
  plan: Plan<Data>,
  pool: ResourcePool,
  data: Data,
  querySet?: GPUQuerySet,
): Map<ResourceHandle, GPUTexture | GPUBuffer> {
  const bound = new Map<ResourceHandle, GPUTexture | GPUBuffer>();
  for (const [handle, { usage, first, last, imported }] of plan.resources) {
    const resource = imported ? imported(data) : pool.take(handle, usage, first, last);
    if (!resource) throw new Error(`the frame's data lacks "${handle.name}"`);
    bound.set(handle, resource);
  }
  const viewOf: ViewOf = (handle, layer) =>
    pool.view(bound.get(handle) as GPUTexture, layer ?? (handle.layers ? 'array' : 0));

  plan.steps.forEach(({ pass, accesses }, i) => {
    const declared = <Handle extends ResourceHandle>(handle: Handle) => {
      if (accesses.some(({ resource }) => resource === handle)) return handle;
      throw new Error(`pass "${pass.name}" asks for "${handle?.name}", which it did not declare`);
    };
    const resources: PassResources = {
      view: (handle) => viewOf(declared(handle)),
      buffer: (handle) => bound.get(declared(handle)) as GPUBuffer,
    };
    for (const { resource, first } of accesses) {
      if (first && !isTexture(resource) && resource.clear)
        encoder.clearBuffer(bound.get(resource) as GPUBuffer, 0, resource.clear === true ? undefined : resource.clear);
    }
    const timestampWrites = querySet && { querySet, beginningOfPassWriteIndex: 2 * i, endOfPassWriteIndex: 2 * i + 1 };
    const common = { label: pass.name, ...(timestampWrites && { timestampWrites }) };
    if (pass.kind === 'render') {
      const commands = encoder.beginRenderPass({ ...common, ...attachmentsOf(pass, accesses, viewOf) });
      pass.run(commands, resources, data);
      commands.end();
    } else {
      clearOutputs(encoder, pass, accesses, viewOf);
      const commands = encoder.beginComputePass(common);
      pass.run(commands, resources, data);
      commands.end();
    }
  });
  return bound;
}
