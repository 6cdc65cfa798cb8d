import type * as v from 'valibot';
import { described, direction, flag, object, setting, vector } from './values.ts';

export const sectionSchema = object({
  normal: described(direction, 'What is on the side that this points to is removed.'),
  point: described(vector, 'A point of the cutting plane, in the world.'),
  hatch: setting(flag, true, 'Whether the cut is hatched.'),
});

export type Section = v.InferInput<typeof sectionSchema>;
