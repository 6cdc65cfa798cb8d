import { roundOrder } from '../../src/bench/schedule.ts';
import { median } from '../../src/bench/statistics.ts';
import { checked } from '../../src/gpu/device.ts';
import type { Vec3 } from '../../src/math/vector.ts';
import type { Contestant, Entrant, PeerScene } from './contestant.ts';

const WARM_UP_ROUNDS = 2;
const TRIAL_ROUNDS = 4;

/** The camera sways a little from round to round, so that no frame repeats the last. */
export const eyeAt = ([x, y, z]: Vec3, round: number): Vec3 => [x + 0.01 * z * Math.sin(round), y, z];

/** For each contestant, each round's milliseconds from the start of encoding until the queue is idle. */
export async function race(device: GPUDevice, contestants: Pick<Contestant, 'draw'>[], eye: Vec3, rounds: number) {
  const times = contestants.map((): number[] => []);
  await device.queue.onSubmittedWorkDone();
  for (let round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
    for (const index of roundOrder(contestants.length, round)) {
      const start = performance.now();
      const [, ms] = await Promise.all([
        checked(device, 'drawing a frame', () => contestants[index].draw(eyeAt(eye, round))),
        device.queue.onSubmittedWorkDone().then(() => performance.now() - start),
      ]);
      if (round >= WARM_UP_ROUNDS) times[index].push(ms);
    }
  }
  return times;
}

/** Starts every entrant, and keeps the one that is fastest in a short trial. */
export async function fastest(device: GPUDevice, scene: PeerScene, entrants: Record<string, Entrant>) {
  const names = Object.keys(entrants);
  const contestants: Contestant[] = [];
  for (const name of names) contestants.push(await entrants[name](device, scene));
  if (names.length === 1) return { contestant: contestants[0] };
  const medians = (await race(device, contestants, scene.eye, TRIAL_ROUNDS)).map(median);
  const best = medians.indexOf(Math.min(...medians));
  for (const [index, contestant] of contestants.entries()) if (index !== best) await contestant.dispose();
  const tried = names.map((name, index) => `${name} ${medians[index].toFixed(0)} ms${index === best ? ' (used)' : ''}`);
  return { contestant: contestants[best], trial: tried.join('; ') };
}
