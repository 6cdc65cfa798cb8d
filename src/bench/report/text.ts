// Reports for a terminal, and tables for Markdown.
import { figure, groupBy, plural } from '../format.ts';
import { typical } from '../statistics.ts';
import type { Report, ReportChanges, Result } from '../types.ts';
import { describeFrame, describeSavings, framesOf } from './frames.ts';
import {
  averageName,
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

export function tableToText({ head, rows, words, notes = [] }: Table): string {
  const lines = [head, ...rows].map((row) => row.map(printable));
  return [...align(lines, words).map((line) => line.join('  ')), ...notes.map(printable)]
    .map((line) => `  ${line}`.trimEnd())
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
    ...results[index].passes.map(({ name, ms }) => [`  ${name}`, figure(typical(ms)), figure(ms.p95)]),
  ]);
  return { ...table, rows };
}

function sceneToText(report: Report, scene: string, results: Result[]): string {
  const [{ width, height, triangles, frames }] = results;
  const facts = [
    `${width}×${height}`,
    plural(triangles, 'triangle'),
    describeFrame(results),
    `${plural(frames, 'frame')} each`,
  ];
  return `${printable(scene)}: ${facts.filter(Boolean).join(', ')}\n${tableToText(withPasses(sceneTable(report, results), results))}`;
}

/** The tables of one kind of frame. */
function frameToText(report: Report & { title: string }): string[] {
  const scenes = groupBy(report.results, ({ scene }) => scene);
  const blocks: string[] = [];
  if (scenes.length <= MOST_SCENES_IN_FULL) {
    for (const [scene, results] of scenes) blocks.push(sceneToText(report, scene, results));
  } else {
    blocks.push(`${report.title}\n${averageName(report)} ${clockName(report)} milliseconds. ${OVERVIEW_KEY}`);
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
  return [...blocks, printable(describeSavings(report.results))];
}

/** Ends with the verdict, which is what stays on the screen. */
export function reportToText(report: Report): string {
  const frames = framesOf(report);
  const whys = frames.map((frame) => printable(explainVerdict(frame) ?? ''));
  // With two kinds of frame, each says where its time goes under its own tables.
  const [own, last] = frames.length > 1 ? [whys, ''] : [[], whys[0]];
  const verdict = `${report.partial ? 'PARTIAL. ' : ''}${printable(report.verdict)}`.replace(
    / (?=In the bare frame)/,
    '\n',
  );
  return [
    printable(`Adapter: ${describeMachine(report)}`),
    ...frames.flatMap((frame, index) => [...frameToText(frame), own[index]]),
    ...report.claims.map(
      ({ claim, measured, verdict }) => `${printable(claim)}\n  ${verdict.toUpperCase()}. ${printable(measured)}`,
    ),
    [verdict, last].filter(Boolean).join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function changesToText(found: ReportChanges, threshold: number): string {
  const regressions = found.changes.filter(({ regression }) => regression).length;
  const share = `${regressions || 'None'} of ${plural(found.changes.length, 'result')}`;
  return `${tableToText(changesTable(found))}\n\n${share} slowed clearly by more than ${threshold}%.`;
}
