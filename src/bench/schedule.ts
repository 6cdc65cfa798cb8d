/** The variants' order in one round. It rotates, and reverses after each full turn, so none always follows another. */
export function roundOrder(count: number, round: number): number[] {
  const order = Array.from({ length: count }, (_, place) => (place + round) % count);
  return count > 2 && Math.floor(round / count) % 2 === 1 ? order.reverse() : order;
}

const FEWEST_ROUNDS = 10;
/** Rounding adds noise of its own: at 0.3 ms, a gap of 5% takes several hundred rounds to find. */
const MOST_ROUNDS = { fine: 300, rounded: 1000 };

/**
 * The rounds that fit the time, in whole turns of the order. It is fixed before measuring starts: a run that stops
 * when its result looks clear finds differences that are not there.
 */
export function roundsFor(seconds: number, roundMs: number, count: number, rounded = false): number {
  const most = MOST_ROUNDS[rounded ? 'rounded' : 'fine'];
  const rounds = Math.min(Math.max((seconds * 1000) / roundMs, FEWEST_ROUNDS), most);
  return Math.ceil(rounds / count) * count;
}
