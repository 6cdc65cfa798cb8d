import { InkpassError } from '../../util/errors.ts';

/** What a reader needs of its `Source` in order to complain, and all of it that a decoder's thread has. */
export interface Reporter {
  readonly name: string;
  fail(cause: string, place?: number | string): never;
  warn(cause: string, place?: number | string): undefined;
}

/** `place` is a line or a key. */
export const placeIn = (name: string, place?: number | string): string =>
  place === undefined ? name : `${name}:${typeof place === 'number' ? '' : ' '}${place}`;

/** A reporter that adds its warnings to `warnings`. */
export const reporterFor = (name: string, warnings: Set<string>): Reporter => ({
  name,
  fail(cause, place) {
    throw new InkpassError(`${placeIn(name, place)}: ${cause}`);
  },
  warn(cause, place) {
    warnings.add(`${placeIn(name, place)}: ${cause}`);
  },
});
