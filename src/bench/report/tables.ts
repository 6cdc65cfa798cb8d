// A report's figures as rows of text, which the terminal, Markdown and HTML then lay out.
import { figure, groupBy, interval, megabytes, times } from '../format.ts';
import { sum } from '../statistics.ts';
import type { Report, ReportChanges, Result } from '../types.ts';
import { frameStats, matchupsOf, tally } from './verdict.ts';

export interface Table {
  head: string[];
  rows: string[][];
  /** The columns that hold words. The others hold figures, and are set to the right. */
  words: number[];
}

export const clockName = (report: Report) => (report.results.some(({ gpuMs }) => gpuMs) ? 'GPU' : 'wall-clock');

const comparisonOf = (report: Report, { scene, variant }: Result) =>
  report.comparisons.find((comparison) => comparison.scene === scene && comparison.variant === variant);

/** A row for each of one scene's results. What matters most is at the left, where a phone shows it. */
export function sceneTable(report: Report, results: Result[]): Table {
  const timed = results.some(({ gpuMs }) => gpuMs);
  const [first, ...last] = [...(timed ? ['GPU ms'] : []), 'Wall ms', 'CPU ms'];
  return {
    head: ['Variant', first, 'p95', 'Ratio', '95% interval', 'Verdict', ...last],
    words: [0, 5],
    rows: results.map((result) => {
      const comparison = comparisonOf(report, result);
      const [frame, ...others] = [...(timed ? [result.gpuMs] : []), result.wallMs, result.cpuMs];
      return [
        result.variant,
        ...(frame ? [figure(frame.median), figure(frame.p95)] : ['–', '–']),
        ...(comparison
          ? [times(comparison.ratio), interval(comparison), comparison.verdict]
          : ['', '', results.length > 1 ? 'baseline' : '']),
        ...others.map((stats) => (stats ? figure(stats.median) : '–')),
      ];
    }),
  };
}

export const OVERVIEW_KEY = '▼ is clearly less time than the first column, and ▲ clearly more.';

/** Median times, with a row for each scene and a column for each variant. The results share their variants. */
export function overviewTable(report: Report, results: Result[]): Table {
  const variants = [...new Set(results.map(({ variant }) => variant))];
  const marks = { faster: ' ▼', slower: ' ▲', 'no clear difference': '  ' };
  const cell = (result?: Result) =>
    result
      ? figure(frameStats(result).median) + marks[comparisonOf(report, result)?.verdict ?? 'no clear difference']
      : '';
  return {
    head: ['Scene', ...variants],
    words: [0],
    rows: groupBy(results, ({ scene }) => scene).map(([scene, own]) => [
      scene,
      ...variants.map((variant) => cell(own.find((result) => result.variant === variant))),
    ]),
  };
}

/** Each variant against its baseline, over all scenes. */
export function matchupTable(report: Report): Table {
  return {
    head: ['Variant', 'Baseline', 'Time ratio', '95% interval', 'Wins', 'Losses', 'Unclear'],
    words: [0, 1],
    rows: matchupsOf(report.comparisons).map((matchup) => {
      const { faster, slower, unclear } = tally(matchup.scenes);
      const counts = [faster, slower, unclear].map(String);
      return [matchup.variant, matchup.baseline, times(matchup.ratio), interval(matchup), ...counts];
    }),
  };
}

export const claimTable = ({ claims }: Report): Table => ({
  head: ['Claim', 'Measured', 'Verdict'],
  words: [0, 1, 2],
  rows: claims.map(({ claim, measured, verdict }) => [claim, measured, verdict]),
});

/** A row for each pipeline and size. */
export function memoryTable({ results }: Report): Table {
  const rows = results
    .filter(({ targets }) => targets.length > 0)
    .map(({ pipeline, width, height, targets }) => {
      const bytes = sum(targets.map((target) => target.bytes));
      const listed = targets.map(({ name, format }) => `${name} (${format})`).join(', ');
      return [pipeline, `${width}×${height}`, megabytes(bytes), (bytes / (width * height)).toFixed(1), listed];
    });
  return {
    head: ['Pipeline', 'Size', 'Memory', 'Bytes a pixel', 'Render targets'],
    words: [0, 4],
    rows: groupBy(rows, (row) => row.join()).map(([, [first]]) => first),
  };
}

export const changesTable = ({ changes }: ReportChanges): Table => ({
  head: ['Scene', 'Variant', 'Before ms', 'After ms', 'Ratio', '95% interval', 'Verdict'],
  words: [0, 1, 6],
  rows: changes.map((change) => [
    change.scene,
    change.variant,
    figure(change.beforeMs),
    figure(change.afterMs),
    times(change.ratio),
    interval(change),
    change.regression ? 'REGRESSION' : change.verdict,
  ]),
});
