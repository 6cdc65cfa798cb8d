import type { Animation } from '../../../animation/clip.ts';
import type { ModelNode } from '../../../scene/model.ts';
import type { Accessors } from './accessors.ts';
import type { Container } from './container.ts';

const INTERPOLATIONS = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' } as const;
const WIDTHS = new Map([
  ['translation', 3],
  ['rotation', 4],
  ['scale', 3],
  ['weights', 1],
]);

/** `places` has, for each of the file's nodes, its index in `nodes`. */
export function readAnimations(
  { json, source }: Container,
  accessors: Accessors,
  nodes: ModelNode[],
  places: number[],
): Animation[] {
  const rising = new Set<number>();
  return json.animations.map(({ name, channels, samplers }, i) => {
    const clip: Animation = { name: name || `animation ${i}`, duration: 0, channels: [] };
    for (const [k, { sampler, target }] of channels.entries()) {
      const width = WIDTHS.get(target.path);
      // Such a channel belongs to an extension, which has had its warning.
      if (target.node === undefined || !width) continue;
      const node = places[target.node];
      const perKey = target.path === 'weights' ? nodes[node].morphWeights?.length : width;
      if (!perKey) continue;

      const place = `animations[${i}].samplers[${sampler}]`;
      const { input, output, interpolation } =
        samplers[sampler] ??
        source.fail(
          `names samplers[${sampler}], but the animation has ${samplers.length}`,
          `animations[${i}].channels[${k}]`,
        );
      const times = accessors.finite(input, [1], `${place}.input`);
      if (!times.length) source.fail('has no keys', place);
      const early = rising.has(input) ? -1 : times.findIndex((time, key) => time < times[key - 1]);
      if (early >= 0) source.fail(`key ${early} is earlier than the one before it`, `${place}.input`);
      rising.add(input);
      const values = accessors.finite(output, [width], `${place}.output`);
      const expected = times.length * perKey * (interpolation === 'CUBICSPLINE' ? 3 : 1);
      if (values.length !== expected)
        source.fail(`has ${values.length} numbers, but ${times.length} keys need ${expected}`, `${place}.output`);

      const path = target.path as Animation['channels'][number]['path'];
      clip.channels.push({ node, path, interpolation: INTERPOLATIONS[interpolation], times, values });
      clip.duration = Math.max(clip.duration, times[times.length - 1]);
    }
    return clip;
  });
}
