// The results, as Markdown tables that also line up in a terminal.
import { count, figure, groupBy, times, withInterval } from '../../src/bench/format.ts';
import { tableToMarkdown } from '../../src/bench/report/text.ts';
import { geometricMean, median, pairedRatio, pooledRatio } from '../../src/bench/statistics.ts';
import type { Finding } from './finding.ts';
import type { Outcome } from './heat.ts';

const titles: Record<string, string> = { filter: 'three.js filter', hull: 'three.js hull', floor: 'Depth alone' };
const table = (head: string[], words: number[], rows: string[][]) =>
  rows.length > 0 ? tableToMarkdown({ head, words, rows }, { aligned: true }) : '';

/** How many times as fast `own` is as `peer`, in each scene. */
const speeds = (outcomes: Outcome[], own: string, peer: string) =>
  outcomes.flatMap((outcome) => (outcome.times[peer] && pairedRatio(outcome.times[own], outcome.times[peer])) ?? []);

/** By the geometric mean over the scenes. */
export function fastestFirst(outcomes: Outcome[], ours: string[]): string[] {
  const overall = (name: string) => geometricMean(outcomes.map(({ times }) => median(times[name])));
  return [...ours].sort((a, b) => overall(a) - overall(b) || 0);
}

export const timesTable = (outcomes: Outcome[], names: string[]) =>
  table(
    ['Scene', 'Triangles', 'Size', 'Covered', ...names.map((name) => titles[name] ?? name)],
    [0],
    outcomes.map(({ scene, times, coverage }) => [
      scene.name + (scene.model ? ` (${scene.model})` : ''),
      count((scene.mesh.indices.length / 3) * scene.placements.length),
      `${scene.width}×${scene.height}`,
      `${Math.round(coverage[names[0]] * 100)}%`,
      ...names.map((name) => (times[name] ? figure(median(times[name])) : '')),
    ]),
  );

export const ratiosTable = (outcomes: Outcome[], ours: string[], peers: string[]) =>
  table(
    ['Pipeline', 'Against', ...outcomes.map(({ scene }) => scene.name), 'Geometric mean (95% interval)'],
    [0, 1],
    (outcomes.length > 0 ? ours : []).flatMap((own) =>
      peers
        .filter((peer) => outcomes[0].times[peer])
        .map((peer) => {
          const ratios = speeds(outcomes, own, peer);
          return [own, titles[peer], ...ratios.map(({ ratio }) => times(ratio)), withInterval(pooledRatio(ratios))];
        }),
    ),
  );

export const passesTable = (outcomes: Outcome[]) =>
  table(
    ['Scene', 'Pipeline', 'GPU ms', 'Passes'],
    [0, 1, 3],
    outcomes.flatMap(({ scene, profiles }) =>
      Object.entries(profiles).map(([own, frames]) => [
        scene.name,
        own,
        figure(median(frames.map(({ gpuMs }) => gpuMs))),
        groupBy(
          frames.flatMap(({ passes }) => passes),
          ({ name }) => name,
        )
          .map(([name, passes]) => `${name} ${figure(median(passes.map(({ ms }) => ms)))}`)
          .join(', '),
      ]),
    ),
  );

export const trialsTable = (outcomes: Outcome[]) =>
  table(
    ['Scene', 'Contestant', 'Settings tried'],
    [0, 1, 2],
    outcomes.flatMap(({ scene, trials }) =>
      Object.entries(trials).map(([peer, tried]) => [scene.name, titles[peer], tried]),
    ),
  );

/** The least speeds over three.js's hull in the live scenes, on SwiftShader. On any other adapter, each is 1. */
const LIVE_GOALS: Record<string, number> = { page: 1.2, textured: 1.2, scan: 8, assembly: 8 };

/** `own` against the speeds that the project aims for. */
export function speedFindings(outcomes: Outcome[], own: string, swiftShader: boolean): Finding[] {
  const [live, thin] = [true, false].map((kind) => outcomes.filter(({ scene }) => Boolean(scene.live) === kind));
  const least = (values: number[]) => Math.min(...values);
  type Goal = [scenes: Outcome[], peer: string, over: string, combine: typeof least, goal: number];
  const goals: Goal[] = [
    ...live.map((one): Goal => [[one], 'hull', one.scene.name, least, swiftShader ? LIVE_GOALS[one.scene.name] : 1]),
    [live, 'hull', 'geometric mean of live frames', geometricMean, swiftShader ? 3 : 2],
    [thin, 'filter', 'geometric mean at 1 px', geometricMean, 2],
    [thin, 'filter', 'worst scene at 1 px', least, 1.2],
    [thin, 'hull', 'geometric mean at 1 px', geometricMean, 1.5],
  ];
  return goals.flatMap(([scenes, peer, over, combine, goal]) => {
    const ratios = speeds(scenes, own, peer).map(({ ratio }) => ratio);
    if (!ratios.length) return [];
    const speed = combine(ratios);
    const name = `Speed over the ${titles[peer]}, ${over}`;
    return { name, pipeline: own, measured: times(speed), goal: { text: `at least ${goal}×`, met: speed >= goal } };
  });
}

export const findingsTable = (findings: Finding[]) =>
  table(
    ['Figure', 'Pipeline', 'Measured', 'Goal', 'Met'],
    [0, 1, 2, 3, 4],
    findings.map(({ name, pipeline, measured, goal }) => [
      name,
      pipeline,
      measured,
      goal?.text ?? '',
      goal ? (goal.met ? 'yes' : 'NO') : '',
    ]),
  );
