import type { Access, Plan, Step } from './graph.ts';
import type { TexturePool } from './pool.ts';
import type { ComputePass, PassResources, RenderPass, TextureHandle } from './types.ts';

type ViewOf = (texture: TextureHandle, layer?: number) => GPUTextureView;
type Stamps = GPURenderPassTimestampWrites | undefined;

const ZERO: GPUColor = [0, 0, 0, 0];
const load = ({ first }: Access): GPULoadOp => (first ? 'clear' : 'load');
const store = ({ stored }: Access): GPUStoreOp => (stored ? 'store' : 'discard');
const stamping = (timestampWrites: Stamps) => timestampWrites && { timestampWrites };
const accessTo = ({ accesses }: Step, texture: TextureHandle) =>
  accesses.findLast((access) => access.texture === texture) as Access;

function beginRender(encoder: GPUCommandEncoder, step: Step, pass: RenderPass, viewOf: ViewOf, stamps: Stamps) {
  const colorAttachments = (pass.colors ?? []).map(({ texture, clear = ZERO }) => {
    const access = accessTo(step, texture);
    return { view: viewOf(texture, 0), clearValue: clear, loadOp: load(access), storeOp: store(access) };
  });
  const descriptor: GPURenderPassDescriptor = { label: pass.name, colorAttachments, ...stamping(stamps) };
  if (pass.depth) {
    const { texture, layer = 0, clear = 0, readOnly } = pass.depth;
    const [view, access] = [viewOf(texture, layer), accessTo(step, texture)];
    descriptor.depthStencilAttachment = readOnly
      ? { view, depthReadOnly: true }
      : { view, depthClearValue: clear, depthLoadOp: load(access), depthStoreOp: store(access) };
  }
  return encoder.beginRenderPass(descriptor);
}

/** Outputs are cleared as attachments, which is far cheaper than storing each pixel. The clear counts in the pass's time. */
function beginCompute(encoder: GPUCommandEncoder, step: Step, pass: ComputePass, viewOf: ViewOf, stamps: Stamps) {
  const colorAttachments = (pass.writes ?? [])
    .filter(({ texture, clear }) => clear && accessTo(step, texture).first)
    .map(({ texture, clear }): GPURenderPassColorAttachment => {
      return { view: viewOf(texture, 0), clearValue: clear, loadOp: 'clear', storeOp: 'store' };
    });
  if (!colorAttachments.length) return encoder.beginComputePass({ label: pass.name, ...stamping(stamps) });
  const begin = stamps && { querySet: stamps.querySet, beginningOfPassWriteIndex: stamps.beginningOfPassWriteIndex };
  const end = stamps && { querySet: stamps.querySet, endOfPassWriteIndex: stamps.endOfPassWriteIndex };
  encoder.beginRenderPass({ label: `${pass.name}: clear`, colorAttachments, ...stamping(begin) }).end();
  return encoder.beginComputePass({ label: pass.name, ...stamping(end) });
}

/**
 * Records a plan's passes. Returns the texture behind each handle.
 * `swapped` stands in for an imported one, so that a plan can serve again when a canvas has a new texture.
 */
export function encodePlan(
  encoder: GPUCommandEncoder,
  plan: Plan,
  pool: TexturePool,
  querySet?: GPUQuerySet,
  swapped?: [TextureHandle, GPUTexture],
): Map<TextureHandle, GPUTexture> {
  pool.nextFrame();
  const textures = new Map<TextureHandle, GPUTexture>();
  for (const [handle, { usage, first, last, imported }] of plan.textures) {
    textures.set(handle, imported ?? pool.take(handle, usage, first, last));
  }
  if (swapped) textures.set(...swapped);
  const viewOf: ViewOf = (handle, layer) =>
    pool.view(textures.get(handle) as GPUTexture, layer ?? (handle.layers ? 'array' : 0));

  plan.steps.forEach((step, i) => {
    const { pass, accesses } = step;
    const resources: PassResources = {
      view(handle) {
        if (accesses.some(({ texture }) => texture === handle)) return viewOf(handle);
        throw new Error(`pass "${pass.name}" asks for "${handle?.name}", which it did not declare`);
      },
    };
    const stamps = querySet && { querySet, beginningOfPassWriteIndex: 2 * i, endOfPassWriteIndex: 2 * i + 1 };
    if (pass.kind === 'render') {
      const commands = beginRender(encoder, step, pass, viewOf, stamps);
      pass.run(commands, resources);
      commands.end();
    } else {
      const commands = beginCompute(encoder, step, pass, viewOf, stamps);
      pass.run(commands, resources);
      commands.end();
    }
  });
  return textures;
}
