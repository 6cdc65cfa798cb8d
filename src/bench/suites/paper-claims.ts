// The paper's four claims. "Faster" there is frames a second, so 100% faster is half the time.
import { compareVariants, seriesNamed } from '../comparisons.ts';
import type { Measurement, Series } from '../experiment.ts';
import { figure, groupBy, plural, withInterval } from '../format.ts';
import { tally } from '../report/verdict.ts';
import { fitToPool, pairedRatio, pooledRatio, sum, summarize, typical } from '../statistics.ts';
import type { Claim, Ratio } from '../types.ts';

const [TWO, THREE] = ['forward-two-pass', 'forward-three-pass'];
/** "About" a ratio is within this factor of it, and "slightly" is no more than this factor. */
const ABOUT = 1.1;

type Finding = Omit<Claim, 'claim'>;
const NOT_MEASURED: Finding = { measured: 'Not measured in this run.', verdict: 'unclear' };

/** `slow`'s time over `fast`'s in each scene, which is `fast`'s speed over `slow`'s. */
const speeds = (measurements: Measurement[], fast: string, slow: string, stepMs: number) =>
  fitToPool(measurements.flatMap((measurement) => compareVariants(measurement, fast, slow, stepMs) ?? []));

const highest = <Item extends Ratio>(ratios: Item[]) => [...ratios].sort((a, b) => b.ratio - a.ratio)[0];

/** For a claim that a speed is about `expected`: a clear gain of another size agrees in part. */
function judgeGain(speed: Ratio, expected: number): Claim['verdict'] {
  if (!speed.ci95) return 'unclear';
  const [low, high] = speed.ci95;
  if (speed.verdict !== 'slower') return high < expected / ABOUT ? 'disagrees' : 'unclear';
  return low <= expected * ABOUT && high >= expected / ABOUT ? 'agrees' : 'partly agrees';
}

function alwaysThree(measurements: Measurement[], stepMs: number): Finding {
  const scenes = speeds(measurements, THREE, TWO, stepMs);
  if (scenes.length === 0) return NOT_MEASURED;
  const { slower: wins, faster: losses } = tally(scenes);
  const pooled = pooledRatio(scenes);
  const deferred = speeds(measurements, 'three-pass', 'two-pass', stepMs);
  const measured =
    `Three passes clearly win ${wins} of ${plural(scenes.length, 'scene')} and lose ${losses}, ` +
    `at ${withInterval(pooled)} the speed of two.` +
    (deferred.length > 0 ? ` Deferred: ${withInterval(pooledRatio(deferred))}.` : '');
  if (wins === scenes.length) return { measured, verdict: 'agrees' };
  if (pooled.verdict === 'slower') return { measured, verdict: 'partly agrees' };
  return { measured, verdict: pooled.verdict === 'faster' || losses > wins ? 'disagrees' : 'unclear' };
}

function upToDouble(measurements: Measurement[], stepMs: number): Finding {
  const scenes = speeds(measurements, TWO, THREE, stepMs);
  if (scenes.length === 0) return NOT_MEASURED;
  // The highest of many noisy ratios is too high by chance, so only a clear one may stand for "up to".
  const best = highest(scenes.filter(({ verdict }) => verdict === 'slower')) ?? highest(scenes);
  const deferred = speeds(measurements, 'two-pass', 'three-pass', stepMs);
  const measured =
    `Two passes reach ${withInterval(best)} the speed of three at ${best.scene.replace(', no background', '')}, ` +
    `and ${withInterval(pooledRatio(scenes))} over ${plural(scenes.length, 'scene')}.` +
    (deferred.length > 0 ? ` Deferred: ${withInterval(pooledRatio(deferred))}.` : '');
  return { measured, verdict: judgeGain(best, 2) };
}

function fiveTaps(measurement: Measurement | undefined, stepMs: number): Finding {
  const frame = measurement && compareVariants(measurement, 'five taps', 'nine taps', stepMs);
  if (!measurement || !frame) return NOT_MEASURED;
  const name = measurement.series[0].samples.find(({ passes }) => passes.length > 0)?.passes.at(-1)?.name;
  const [five, nine] = measurement.series.map(({ samples }) =>
    samples.map(({ passes }) => passes.find((pass) => pass.name === name)?.ms ?? Number.NaN),
  );
  const pass = pairedRatio(five, nine, stepMs);
  const alone = pass ? ` The pass with the filter alone: ${withInterval(pass)}.` : '';
  return {
    measured: `With five taps, a frame has ${withInterval(frame)} the speed.${alone}`,
    verdict: judgeGain(frame, 1.48),
  };
}

/** The paper adds up its shaders' times a pixel, which favours three passes by 2%. So, for once, passes are summed. */
function throughputs(measurement: Measurement | undefined, stepMs: number): Finding {
  const [three, two] = [THREE, TWO].map((name) => measurement && seriesNamed(measurement, name));
  if (!measurement || !three || !two) return NOT_MEASURED;
  const totals = ({ samples }: Series) =>
    samples.map(({ passes }) => (passes.length ? sum(passes.map(({ ms }) => ms)) : Number.NaN));
  const speed = pairedRatio(totals(three), totals(two), stepMs);
  if (!speed) return { measured: 'Passes cannot be timed without timestamp queries.', verdict: 'unclear' };
  const { width, height } = measurement.experiment;
  const rates = ({ samples }: Series) =>
    groupBy(
      samples.flatMap(({ passes }) => passes),
      ({ name }) => name,
    )
      .map(([, passes]) =>
        figure(
          (width * height) /
            1000 /
            typical(
              summarize(
                passes.map(({ ms }) => ms),
                stepMs,
              ),
            ),
        ),
      )
      .join(', ');
  const measured =
    `${rates(three)} against ${rates(two)} Mpixel/s in the smallest scene. ` +
    `Summed, three passes have ${withInterval(speed)} the speed of two.`;
  if (speed.verdict === 'slower') return { measured, verdict: speed.ratio <= ABOUT ? 'agrees' : 'partly agrees' };
  return { measured, verdict: speed.verdict === 'faster' ? 'disagrees' : 'unclear' };
}

/** The first of `withBackground` is the smallest scene, in three tones. */
export function judgePaper(
  { withBackground, without, taps }: { withBackground: Measurement[]; without: Measurement[]; taps?: Measurement },
  stepMs: number,
): Claim[] {
  return [
    { claim: 'With a background, three passes always win.', ...alwaysThree(withBackground, stepMs) },
    { claim: 'Without one, two passes are up to 100% faster.', ...upToDouble(without, stepMs) },
    { claim: 'Five taps are about 48% faster than nine.', ...fiveTaps(taps, stepMs) },
    {
      claim: 'The shaders’ throughputs (400, 36.36, 28.57 against 400, 15.69 Mpixel/s) favour three passes slightly.',
      ...throughputs(withBackground[0], stepMs),
    },
  ];
}

export function sumUpClaims(claims: Claim[]): string {
  const words = {
    agrees: 'agrees with',
    'partly agrees': 'partly agrees with',
    disagrees: 'disagrees with',
    unclear: 'cannot judge',
  };
  const parts = Object.entries(words).flatMap(([verdict, verb]) => {
    const { length } = claims.filter((claim) => claim.verdict === verdict);
    return length > 0 ? `${verb} ${length}` : [];
  });
  return `Of the paper’s ${claims.length} claims, this run ${new Intl.ListFormat('en-GB').format(parts)}.`;
}
