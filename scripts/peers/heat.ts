// One scene, drawn by every contestant.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Timings } from '../../src/renderer/types.ts';
import type { Contestant, PeerScene } from './contestant.ts';
import { floor } from './floor.ts';
import { inkpass } from './inkpass.ts';
import type { Options } from './options.ts';
import { coverageOf, readPicture, toPng } from './picture.ts';
import { eyeAt, fastest, race } from './race.ts';
import { threeEntrants } from './three.ts';

const MOST_PROFILED_FRAMES = 5;
/** Lines of different widths move an outline by a pixel or two, which is much of a small object. */
const COVERAGE_FACTOR = 1.5;

export interface Outcome {
  scene: PeerScene;
  /** By contestant: each round's milliseconds. */
  times: Record<string, number[]>;
  /** By inkpass pipeline: further frames, with timestamp queries. */
  profiles: Record<string, Timings[]>;
  /** By three.js contestant: the settings that were tried. */
  trials: Record<string, string>;
  /** By contestant: the share of its picture that is not background. */
  coverage: Record<string, number>;
}

export async function runHeat(device: GPUDevice, scene: PeerScene, options: Options): Promise<Outcome> {
  const contestants = new Map<string, Contestant>();
  const outcome: Outcome = { scene, times: {}, profiles: {}, trials: {}, coverage: {} };
  for (const { name, pipeline, kernel } of options.ours) {
    const contestant = await inkpass(pipeline, kernel)(device, scene);
    await contestant.settle?.(scene.eye);
    contestants.set(name, contestant);
  }
  for (const peer of options.peers.filter((name) => !scene.live || name === 'hull')) {
    const ways = Object.entries(peer === 'floor' ? { floor } : threeEntrants(peer, scene));
    const tried = Object.fromEntries(options.trial ? ways : ways.slice(0, 1));
    const { contestant, trial } = await fastest(device, scene, tried);
    contestants.set(peer, contestant);
    if (trial) outcome.trials[peer] = trial;
  }

  const times = await race(device, [...contestants.values()], scene.eye, options.frames);
  for (const [index, [name, contestant]] of [...contestants].entries()) {
    outcome.times[name] = times[index];
    // The picture is the last frame that was timed.
    const picture = await readPicture(device, contestant.output);
    outcome.coverage[name] = coverageOf(picture);
    await writeFile(join(options.out, `${scene.name}-${name.replaceAll('/', '-')}.png`), toPng(picture));
    for (let round = 0; contestant.profile && round < Math.min(options.frames, MOST_PROFILED_FRAMES); round++) {
      const timings = await contestant.profile(eyeAt(scene.eye, round));
      if (timings) outcome.profiles[name] = [...(outcome.profiles[name] ?? []), timings];
    }
    await contestant.dispose();
  }
  return outcome;
}

/** A contestant that draws less than the others would win unfairly. */
export function coverageFault({ scene, coverage }: Outcome): string | null {
  const shares = Object.values(coverage);
  const [least, most] = [Math.min(...shares), Math.max(...shares)];
  if (least > 0 && most <= least * COVERAGE_FACTOR) return null;
  const listed = Object.entries(coverage).map(([name, share]) => `${name} ${(share * 100).toFixed(1)}%`);
  return `${scene.name}: the pictures are not covered alike, so their times do not compare: ${listed.join(', ')}`;
}
