// A ratio is not worked out from the two times that stand beside it. Where it differs from theirs, a note says why.
import { groupBy, times } from '../format.ts';

const CAUSES = {
  paired:
    'The ratio compares the two frames of each round, which cancels any change in the machine’s speed. ' +
    'The times are each taken over the whole run.',
  wall: 'Too few rounds had timestamps for both, so the ratio is from the wall clock.',
  unpaired: 'The ratio is from the middle three fifths of each run’s frames, and a median from the middle one alone.',
};

export interface RatioNote {
  /** The ratio of the two times. */
  shown: number;
  cause: keyof typeof CAUSES;
}

/** None if the two agree to within the last digit that is printed, or to 1%. */
export const ratioNote = (ratio: number, shown: number, cause: RatioNote['cause']): RatioNote | undefined =>
  Math.abs(ratio - shown) > 0.01 * Math.max(1, ratio) ? { shown, cause } : undefined;

export const markedRatio = (ratio: number, note?: RatioNote) => `${note ? '*' : ''}${times(ratio)}`;

/** One footnote for each cause, which names its rows if they are few. */
export function footnotes(rows: { name: string; note?: RatioNote }[]): string[] {
  const noted = rows.flatMap(({ name, note }) => (note ? { name, ...note } : []));
  return groupBy(noted, ({ cause }) => cause).map(([, group]) => {
    const listed = group.map(({ name, shown }) => `${times(shown)} for ${name}`).join('; ');
    const what =
      group.length > 2 ? 'This is not the ratio of the two times beside it' : `The two times alone give ${listed}`;
    return `* ${what}. ${CAUSES[group[0].cause]}`;
  });
}
