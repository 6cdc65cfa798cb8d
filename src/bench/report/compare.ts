import { InkpassError } from '../../util/errors.ts';
import { plural } from '../format.ts';
import { isReading, summarize, typical, unpairedRatio } from '../statistics.ts';
import { DEFAULT_THRESHOLD, type Report, type ReportChanges, type Result } from '../types.ts';

const identity = ({ scene, variant, pipeline, filter, width, height, smooth = false }: Result) =>
  JSON.stringify([scene, variant, pipeline, filter, width, height, smooth]);

const describe = ({ scene, variant, width, height }: Result) => `${scene}, ${variant}, ${width}×${height}`;

/** A report's step is that of the clock that it names. */
const stepOf = ({ clock, clockStepMs }: Report, metric: 'gpuMs' | 'wallMs') =>
  (clock === 'wall') === (metric === 'wallMs') ? (clockStepMs ?? 0) : 0;

function unmatched(results: Result[], which: string): string[] {
  if (results.length === 0) return [];
  const listed = results.slice(0, 3).map(describe).join('; ') + (results.length > 3 ? '; …' : '');
  return [`Only the ${which} report has ${plural(results.length, 'result')}: ${listed}`];
}

/**
 * Matches the results of two runs by scene, variant, pipeline, filter, size and smoothing. A regression is a result that
 * is clearly slower, and by more than `threshold` percent. Throws if nothing can be compared, so that a check cannot pass idly.
 */
export function compareReports(before: Report, after: Report, options: { threshold?: number } = {}): ReportChanges {
  const { threshold = DEFAULT_THRESHOLD } = options;
  if (!(threshold >= 0))
    throw new InkpassError(`threshold: expected a percentage of 0 or more, but found ${threshold}`);
  const warnings: string[] = [];
  if (before.adapter.name !== after.adapter.name) {
    warnings.push(`The adapters differ: ${before.adapter.name}, then ${after.adapter.name}.`);
  }
  if (before.clock !== after.clock) warnings.push('Only one report has GPU times, so wall-clock times are compared.');
  if (before.partial) warnings.push('The first report is partial.');
  if (after.partial) warnings.push('The second report is partial.');

  const waiting = [...before.results];
  const added: Result[] = [];
  const changes: ReportChanges['changes'] = [];
  for (const result of after.results) {
    const index = waiting.findIndex((other) => identity(other) === identity(result));
    if (index < 0) {
      added.push(result);
      continue;
    }
    const [earlier] = waiting.splice(index, 1);
    const metric = earlier.gpuMs && result.gpuMs ? 'gpuMs' : 'wallMs';
    const stepMs = Math.max(...[before, after].map((report) => stepOf(report, metric)));
    const [first, second] = [earlier, result].map(
      (one) => one[metric]?.samples.filter((ms) => isReading(ms, stepMs)) ?? [],
    );
    const [beforeMs, afterMs] = [first, second].map((times) => (times.length ? typical(summarize(times, stepMs)) : 0));
    const ratio = beforeMs > 0 && afterMs > 0 ? unpairedRatio(first, second, stepMs) : null;
    if (!ratio) {
      warnings.push(`${describe(result)}: has no time above zero.`);
      continue;
    }
    if (earlier.triangles !== result.triangles) {
      warnings.push(
        `${describe(result)}: had ${plural(earlier.triangles, 'triangle')}, and now has ${result.triangles}.`,
      );
    }
    if (earlier.lineWidth !== undefined && result.lineWidth !== undefined && earlier.lineWidth !== result.lineWidth) {
      warnings.push(`${describe(result)}: had ${earlier.lineWidth} px lines, and now has ${result.lineWidth}.`);
    }
    const beyond = ratio.ratio > 1 + threshold / 100;
    if (beyond && ratio.verdict !== 'slower') {
      warnings.push(`${describe(result)}: may be slower, but is too noisy to tell. Measure more frames.`);
    }
    changes.push({
      scene: result.scene,
      variant: result.variant,
      metric,
      beforeMs,
      afterMs,
      ...ratio,
      regression: beyond && ratio.verdict === 'slower',
    });
  }
  if (changes.length === 0) {
    throw new InkpassError('the reports have no result in common: scene, pipeline, filter and size must all match');
  }
  return { changes, warnings: [...warnings, ...unmatched(waiting, 'first'), ...unmatched(added, 'second')] };
}
