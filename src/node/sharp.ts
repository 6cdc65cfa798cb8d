// Apart from images.ts, whose declarations are published: sharp's own need Node's types, which a project may not have.
import { optional } from './optional.ts';

export const loadSharp = async (purpose: string) =>
  (await optional('sharp', purpose, import('sharp'), 'default')).default;
