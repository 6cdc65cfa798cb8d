import { figure, groupBy, interval, invert, plural, times, withInterval } from '../format.ts';
import { fitToPool, geometricMean, pooledRatio, sum, typical } from '../statistics.ts';
import type { Comparison, Ratio, Report, Result } from '../types.ts';
import { framesOf } from './frames.ts';

/** The GPU's time for a frame, or failing that the wall clock's. */
export const frameStats = (result: Result) => result.gpuMs ?? result.wallMs;

/** One variant against its baseline, over every scene that has both. */
export interface Matchup extends Ratio {
  variant: string;
  baseline: string;
  scenes: Comparison[];
}

export function matchupsOf(comparisons: Comparison[]): Matchup[] {
  return groupBy(comparisons, ({ variant, baseline }) => JSON.stringify([variant, baseline])).map(([, all]) => {
    const scenes = fitToPool(all);
    return { variant: scenes[0].variant, baseline: scenes[0].baseline, scenes, ...pooledRatio(scenes) };
  });
}

/** In how many scenes the variant was clearly faster, clearly slower, and neither. */
export function tally(scenes: Ratio[]) {
  const having = (verdict: Ratio['verdict']) => scenes.filter((scene) => scene.verdict === verdict).length;
  return { faster: having('faster'), slower: having('slower'), unclear: having('no clear difference') };
}

function stateMatchup(matchup: Matchup): string {
  const { variant, baseline, scenes, verdict } = matchup;
  const { faster, slower } = tally(scenes);
  const over = scenes.length > 1 ? ` over ${scenes.length} scenes` : '';
  const sure = (ratio: Ratio) => (ratio.ci95 ? `95% interval ${interval(ratio)}` : 'too few frames for an interval');
  if (verdict === 'no clear difference') {
    const wins = faster + slower > 0 ? ` ${baseline} wins ${slower} of them, and ${variant} wins ${faster}.` : '';
    const time = `${variant} takes ${times(matchup.ratio)} the time; ${sure(matchup)}`;
    return `There is no clear difference between ${baseline} and ${variant}${over} (${time}).${wins}`;
  }
  const [winner, loser, speed, won, lost] =
    verdict === 'faster'
      ? [variant, baseline, invert(matchup), faster, slower]
      : [baseline, variant, matchup, slower, faster];
  const wins = over && ` It clearly wins ${won} of them, and loses ${lost || 'none'}.`;
  return `${winner} is ${times(speed.ratio)} as fast as ${loser}${over} (${sure(speed)}).${wins}`;
}

/** Filters and kernels are a field of equals within one pipeline, where no pair matters more than the others. */
const isField = (matchups: Matchup[], results: Result[]) =>
  matchups.length > 1 &&
  matchups.every(({ baseline }) => baseline === matchups[0].baseline) &&
  results.every(({ variant, pipeline }) => !variant.startsWith(pipeline));

const byTime = (matchups: Matchup[]) => [...matchups].sort((a, b) => a.ratio - b.ratio);

function stateField(matchups: Matchup[]): string {
  const [best] = byTime(matchups.filter(({ verdict }) => verdict === 'faster'));
  const worst = byTime(matchups.filter(({ verdict }) => verdict === 'slower')).at(-1);
  const head = best
    ? `${stateMatchup(best)} Of ${matchups.length + 1} variants, it has the largest clear gain.`
    : `None of ${matchups.length} other variants is clearly faster than ${matchups[0].baseline}.`;
  return worst ? `${head} The slowest is ${worst.variant}, at ${withInterval(worst)} the time.` : head;
}

/** Where the time goes in the pair that the verdict is about, in one kind of frame. */
export function explainVerdict({ results, comparisons }: Pick<Report, 'results' | 'comparisons'>): string | null {
  const matchups = matchupsOf(comparisons);
  if (!isField(matchups, results)) return matchups.length > 0 ? explainMatchup(matchups[0], results) : null;
  const [best] = byTime(matchups.filter(({ verdict }) => verdict === 'faster'));
  return best ? explainMatchup(best, results) : null;
}

/** Among pipelines, the first matchup is the one that a suite is about, and a third that is faster is named too. */
function stateFrame(results: Result[], comparisons: Comparison[]): string {
  const matchups = matchupsOf(comparisons);
  if (isField(matchups, results)) return stateField(matchups);
  const [lead, ...others] = matchups;
  if (!lead) {
    const ms = figure(geometricMean(results.map((result) => typical(frameStats(result)))));
    const over = results.length > 1 ? `, as a geometric mean over ${plural(results.length, 'scene')}` : '';
    return `${results[0].variant} takes ${ms} ms a frame${over}.`;
  }
  const [best] = byTime(
    others.filter(
      ({ baseline, verdict, ratio }) => baseline === lead.baseline && verdict === 'faster' && ratio < lead.ratio,
    ),
  );
  const fastest = best
    ? ` The least time is taken by ${best.variant}: ${times(best.ratio)} that of ${best.baseline}.`
    : '';
  return stateMatchup(lead) + fastest;
}

/** For each kind of frame that was measured, the viewer's first. */
export function stateVerdict(results: Result[], comparisons: Comparison[]): string {
  const frames = framesOf({ results, comparisons });
  if (frames.length === 0) return 'Nothing was measured.';
  if (frames.length === 1) return stateFrame(results, comparisons);
  return frames
    .map((frame) => `${frame.setting}, ${stateFrame(frame.results, frame.comparisons).replace(/^There/, 'there')}`)
    .join(' ');
}

/** For each variant, its frame and its passes: the mean over the scenes of their typical times. */
export function meanFrames(results: Result[]) {
  return groupBy(results, ({ variant }) => variant).map(([variant, own]) => ({
    variant,
    ms: sum(own.map((result) => typical(frameStats(result)))) / own.length,
    passes: groupBy(
      // The frame with the most passes gives their order.
      own.toSorted((a, b) => b.passes.length - a.passes.length).flatMap(({ passes }) => passes),
      ({ name }) => name,
    ).map(([name, all]) => ({ name, ms: sum(all.map(({ ms }) => typical(ms))) / own.length })),
  }));
}

/**
 * The results of the scenes that a matchup was measured in. Where its baseline ran in several pipelines, only the
 * first counts: a mean over their different passes would be a frame that never was.
 */
export function resultsOf({ baseline, scenes }: Matchup, results: Result[]): Result[] {
  const bases = results.filter(
    (result) => result.variant === baseline && scenes.some(({ scene }) => scene === result.scene),
  );
  const kept = bases.filter(({ pipeline }) => pipeline === bases[0].pipeline).map(({ scene }) => scene);
  return results.filter(({ scene }) => kept.includes(scene));
}

/** Where each side of a matchup spends its time. */
function explainMatchup(matchup: Matchup, results: Result[]): string | null {
  const frames = meanFrames(resultsOf(matchup, results));
  const sides = [matchup.baseline, matchup.variant].map((side) => {
    const passes = frames.find(({ variant }) => variant === side)?.passes ?? [];
    const parts = passes.map(({ name, ms }) => `${figure(ms)} ms in ${name}`);
    return parts.length > 0 ? `${side} spends ${new Intl.ListFormat('en-GB').format(parts)}` : null;
  });
  return sides.includes(null) ? null : `In ${matchup.scenes.length > 1 ? 'the mean' : 'a'} frame, ${sides.join('; ')}.`;
}
