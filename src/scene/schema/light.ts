import * as v from 'valibot';
import {
  atLeastZero,
  choice,
  color,
  direction,
  flag,
  maybe,
  object,
  positive,
  range,
  setting,
  suggest,
  triple,
  vector,
} from './values.ts';

const common = {
  color: setting(color, '#ffffff', 'The light’s colour.'),
  intensity: setting(atLeastZero, 1, 'At 1, a white matte surface that faces the light is white.'),
};
const placed = {
  ...common,
  space: setting(
    choice(['world', 'camera']),
    'world',
    'In "camera" space the light moves with the eye, which looks down −z.',
  ),
};
const local = {
  ...placed,
  position: vector,
  attenuation: setting(triple(atLeastZero), [1, 0, 0], '[c1, c2, c3]: light falls as 1 / (c1 + c2·d + c3·d²).'),
  range: maybe(positive, 'The light fades to nothing at this distance, and costs nothing beyond it.'),
};
const shadows = setting(flag, false, 'Whether objects cast shadows in this light.');

export const lightSchema = v.variant(
  'type',
  [
    object({ type: v.literal('ambient'), ...common }),
    object({ type: v.literal('directional'), ...placed, direction, shadows }),
    object({ type: v.literal('point'), ...local }),
    object({
      type: v.literal('spot'),
      ...local,
      direction,
      innerAngle: maybe(
        range(0, 90),
        'Full strength within this many degrees of the axis. By default, ¾ of `outerAngle`.',
      ),
      outerAngle: setting(range(0, 90), 30, 'No light beyond this many degrees from the axis.'),
      shadows,
    }),
  ],
  (issue) =>
    `unknown light type ${issue.received}; ${suggest(String(issue.input), ['ambient', 'directional', 'point', 'spot'])}`,
);

export type Light = v.InferInput<typeof lightSchema>;
