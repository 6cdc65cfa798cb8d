// A report's figures as rows of text, which the terminal, Markdown and HTML then lay out.
import { figure, groupBy, interval, megabytes, times } from '../format.ts';
import { sum, typical } from '../statistics.ts';
import type { Report, ReportChanges, Result } from '../types.ts';
import { footnotes, markedRatio, type RatioNote, ratioNote } from './ratio-note.ts';
import { frameStats, matchupsOf, tally } from './verdict.ts';

export interface Table {
  head: string[];
  rows: string[][];
  /** The columns that hold words. The others hold figures, and are set to the right. */
  words: number[];
  /** Shown under it. */
  notes?: string[];
}

export const clockName = (report: Report) => (report.results.some(({ gpuMs }) => gpuMs) ? 'GPU' : 'wall-clock');

/** What the times in a report's tables are. */
export const averageName = ({ results }: Report) =>
  results.some((result) => frameStats(result).mean !== undefined) ? 'Mean' : 'Median';

const comparisonOf = (report: Report, { scene, variant }: Result) =>
  report.comparisons.find((comparison) => comparison.scene === scene && comparison.variant === variant);

/** A comparison's cells, and why its ratio is not that of the two times in the table, if it is not. */
function ratioCells(report: Report, result: Result): { cells?: string[]; note?: RatioNote } {
  const comparison = comparisonOf(report, result);
  if (!comparison) return {};
  const baseline = report.results.find(
    ({ scene, variant }) => scene === result.scene && variant === comparison.baseline,
  );
  const shown = baseline && typical(frameStats(result)) / typical(frameStats(baseline));
  const mixed = comparison.metric === 'wallMs' && Boolean(result.gpuMs ?? baseline?.gpuMs);
  const note = shown ? ratioNote(comparison.ratio, shown, mixed ? 'wall' : 'paired') : undefined;
  return { cells: [markedRatio(comparison.ratio, note), interval(comparison), comparison.verdict], note };
}

/** A row for each of one scene's results. What matters most is at the left, where a phone shows it. */
export function sceneTable(report: Report, results: Result[]): Table {
  const timed = results.some(({ gpuMs }) => gpuMs);
  const [first, ...last] = [...(timed ? ['GPU ms'] : []), 'Wall ms', 'CPU ms'];
  return {
    head: ['Variant', first, 'p95', 'Ratio', '95% interval', 'Verdict', ...last],
    words: [0, 5],
    notes: footnotes(results.map((result) => ({ name: result.variant, note: ratioCells(report, result).note }))),
    rows: results.map((result) => {
      const [frame, ...others] = [...(timed ? [result.gpuMs] : []), result.wallMs, result.cpuMs];
      return [
        result.variant,
        ...(frame ? [figure(typical(frame)), figure(frame.p95)] : ['–', '–']),
        ...(ratioCells(report, result).cells ?? ['', '', results.length > 1 ? 'baseline' : '']),
        ...others.map((stats) => (stats ? figure(typical(stats)) : '–')),
      ];
    }),
  };
}

export const OVERVIEW_KEY = '▼ is clearly less time than the first column, and ▲ clearly more.';

/** A row for each scene and a column for each variant, which the results share. Two variants get their ratio too. */
export function overviewTable(report: Report, results: Result[]): Table {
  const variants = [...new Set(results.map(({ variant }) => variant))];
  const marks = { faster: ' ▼', slower: ' ▲', 'no clear difference': '  ' };
  const cell = (result?: Result) =>
    result
      ? figure(typical(frameStats(result))) + marks[comparisonOf(report, result)?.verdict ?? 'no clear difference']
      : '';
  const paired = variants.length === 2;
  const rows = groupBy(results, ({ scene }) => scene).map(([name, own]) => {
    const { cells: ratio = ['', ''], note } = paired && own[1] ? ratioCells(report, own[1]) : {};
    const spent = variants.map((variant) => cell(own.find((result) => result.variant === variant)));
    return { name, note, cells: [name, ...spent, ...(paired ? ratio.slice(0, 2) : [])] };
  });
  return {
    head: ['Scene', ...variants, ...(paired ? ['Ratio', '95% interval'] : [])],
    words: [0],
    rows: rows.map(({ cells }) => cells),
    notes: footnotes(rows),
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

export function changesTable({ changes }: ReportChanges): Table {
  const rows = changes.map((change) => {
    const { scene, variant, beforeMs, afterMs, ratio } = change;
    const note = ratioNote(ratio, afterMs / beforeMs, 'unpaired');
    const verdict = change.regression ? 'REGRESSION' : change.verdict;
    const cells = [
      scene,
      variant,
      figure(beforeMs),
      figure(afterMs),
      markedRatio(ratio, note),
      interval(change),
      verdict,
    ];
    return { name: `${scene}, ${variant}`, note, cells };
  });
  return {
    head: ['Scene', 'Variant', 'Before ms', 'After ms', 'Ratio', '95% interval', 'Verdict'],
    words: [0, 1, 6],
    rows: rows.map(({ cells }) => cells),
    notes: footnotes(rows),
  };
}
