// Reports for a terminal, and tables for Markdown.
import { figure, groupBy, plural } from '../format.ts';
import type { Report, ReportChanges, Result } from '../types.ts';
import {
  changesTable,
  clockName,
  matchupTable,
  OVERVIEW_KEY,
  overviewTable,
  sceneTable,
  type Table,
} from './tables.ts';
import { explainVerdict, matchupsOf } from './verdict.ts';

/** With more scenes than this, each gets one line. */
const MOST_SCENES_IN_FULL = 6;

/** Control characters in a name would move the cursor, or break a row. */
export const printable = (text: string) => text.replace(/\p{Cc}/gu, ' ');

function align(lines: string[][], words: number[]): string[][] {
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column]?.length ?? 0)));
  const pad = (cell: string, column: number) => cell[words.includes(column) ? 'padEnd' : 'padStart'](widths[column]);
  return lines.map((line) => line.map(pad));
}

export function tableToText({ head, rows, words }: Table): string {
  const lines = [head, ...rows].map((row) => row.map(printable));
  return align(lines, words)
    .map((line) => `  ${line.join('  ')}`.trimEnd())
    .join('\n');
}

export function tableToMarkdown({ head, rows, words }: Table, { aligned = false } = {}): string {
  const escaped = (cell: string) =>
    printable(cell)
      .trim()
      .replace(/[\\|<]/g, '\\$&');
  const rule = head.map((_, column) => (words.includes(column) ? '---' : '---:'));
  const lines = [head, rule, ...rows].map((row) => row.map(escaped));
  return (aligned ? align(lines, words) : lines).map((line) => `| ${line.join(' | ')} |`).join('\n');
}

export const describeMachine = ({ adapter }: Pick<Report, 'adapter'>) =>
  adapter.name + (adapter.software ? ' (a software adapter: these times say nothing about real GPUs)' : '');

/** Under each row of a `sceneTable`, a row for each of its passes. */
function withPasses(table: Table, results: Result[]): Table {
  const rows = table.rows.flatMap((row, index) => [
    row,
    ...results[index].passes.map(({ name, ms }) => [`  ${name}`, figure(ms.median), figure(ms.p95)]),
  ]);
  return { ...table, rows };
}

/** Ends with the verdict, which is what stays on the screen. */
export function reportToText(report: Report): string {
  const scenes = groupBy(report.results, ({ scene }) => scene);
  const blocks = [printable(`Adapter: ${describeMachine(report)}`)];
  if (scenes.length <= MOST_SCENES_IN_FULL) {
    for (const [scene, results] of scenes) {
      const [{ width, height, triangles, frames }] = results;
      const heading = `${printable(scene)}: ${width}×${height}, ${plural(triangles, 'triangle')}, ${plural(frames, 'frame')} each`;
      blocks.push(`${heading}\n${tableToText(withPasses(sceneTable(report, results), results))}`);
    }
  } else {
    blocks.push(`Median ${clockName(report)} milliseconds. ${OVERVIEW_KEY}`);
    const alike = groupBy(scenes, ([, results]) => results.map(({ variant }) => variant).join());
    for (const [, group] of alike) {
      const results = group.flatMap(([, own]) => own);
      blocks.push(tableToText(overviewTable(report, results)));
    }
  }
  const matchups = matchupsOf(report.comparisons);
  if (matchups.length > 1 && matchups[0].scenes.length > 1) {
    blocks.push(`Over all scenes\n${tableToText(matchupTable(report))}`);
  }
  for (const { claim, measured, verdict } of report.claims) {
    blocks.push(`${printable(claim)}\n  ${verdict.toUpperCase()}. ${printable(measured)}`);
  }
  const why = explainVerdict(report.results, report.comparisons);
  blocks.push(
    [`${report.partial ? 'PARTIAL. ' : ''}${report.verdict}`, ...(why ? [why] : [])].map(printable).join('\n'),
  );
  return blocks.join('\n\n');
}

export function changesToText(found: ReportChanges, threshold: number): string {
  const regressions = found.changes.filter(({ regression }) => regression).length;
  const share = `${regressions || 'None'} of ${plural(found.changes.length, 'result')}`;
  return `${tableToText(changesTable(found))}\n\n${share} slowed clearly by more than ${threshold}%.`;
}
