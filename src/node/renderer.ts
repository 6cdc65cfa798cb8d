import { createRenderer as createCoreRenderer } from '../renderer/renderer.ts';
import type { Renderer, RendererOptions } from '../renderer/types.ts';
import { createDevice, loadDawn } from './gpu.ts';

/** With no `device`, it draws on the machine's GPU, or else on the CPU, which it says on standard error. */
export async function createRenderer(options: Omit<RendererOptions, 'canvas'> = {}): Promise<Renderer> {
  if (options.device) {
    if (!('GPUTextureUsage' in globalThis)) await loadDawn();
    return createCoreRenderer(options);
  }
  const device = await createDevice();
  const renderer = await createCoreRenderer({ ...options, device }).catch((error) => {
    device.destroy();
    throw error;
  });
  const dispose = renderer.dispose.bind(renderer);
  renderer.dispose = () => {
    dispose();
    device.destroy();
  };
  return renderer;
}
