import { onTestFinished } from 'vitest';

const MAKERS = [
  'createBuffer',
  'createTexture',
  'createQuerySet',
  'createSampler',
  'createBindGroup',
  'createShaderModule',
  'createRenderPipeline',
  'createComputePipeline',
  'createRenderBundleEncoder',
];

/** Counts what a real device makes until the test ends. `live` has the objects that are not yet destroyed. */
export function watchDevice(device) {
  const census = { made: {}, live: new Set() };
  for (const name of MAKERS) {
    const make = device[name];
    device[name] = (descriptor) => {
      const made = make.call(device, descriptor);
      census.made[name] = (census.made[name] ?? 0) + 1;
      const { destroy } = made;
      if (!destroy) return made;
      census.live.add(made);
      made.destroy = () => {
        census.live.delete(made);
        destroy.call(made);
      };
      return made;
    };
    onTestFinished(() => {
      device[name] = make;
    });
  }
  return census;
}
