import { expect, it } from 'vitest';
import { roundOrder, roundsFor } from '../../src/bench/schedule.ts';
import { list } from './made-up.ts';

it.each([1, 2, 3, 5, 13])('gives each of %d variants each place equally often', (count) => {
  const rounds = list(count * 2, (round) => roundOrder(count, round));
  const everyVariant = list(count, (i) => i);
  for (const order of rounds) expect(new Set(order)).toEqual(new Set(everyVariant));
  for (const place of everyVariant) {
    for (const variant of everyVariant) expect(rounds.filter((order) => order[place] === variant)).toHaveLength(2);
  }
});

it('does not let one variant always follow another', () => {
  const order = list(10, (round) => roundOrder(5, round)).flat();
  const beforeTwo = order.filter((_, i) => order[i + 1] === 2);
  expect(beforeTwo.filter((variant) => variant === 1).length).toBeLessThanOrEqual(beforeTwo.length / 2);
});

it('fits whole turns of the order to the time, within bounds', () => {
  expect(roundsFor(4, 100, 3)).toBe(42);
  expect(roundsFor(4, 10_000, 2)).toBe(10);
  expect(roundsFor(4, 0, 2)).toBe(300);
});
