import { sum, typical } from '../statistics.ts';
import type { Report, Stats } from '../types.ts';

type Cell = string | number | boolean | null | undefined;

/** A spreadsheet runs text that starts like a formula, so such text gets an apostrophe first. */
function toCell(value: Cell): string {
  if (typeof value === 'number') return String(Number(value.toPrecision(10)));
  const text = String(value ?? '').replace(/^(?=\s*[=+\-@＝＋－＠]|[\t\r\n])/, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const statsColumns = (clock: string) => ['median', 'p95', 'low', 'high'].map((part) => `${clock}_${part}_ms`);
const statsCells = (stats: Stats | null): Cell[] => [stats?.median, stats?.p95, stats?.ci95[0], stats?.ci95[1]];

/** One row for each result, with a column for each pass's median, or on a rounded clock its mean. */
export function reportToCsv(report: Report): string {
  const passNames = [...new Set(report.results.flatMap(({ passes }) => passes.map(({ name }) => name)))];
  const header = [
    ...['scene', 'variant', 'pipeline', 'filter', 'triangles', 'width', 'height', 'frames', 'dropped'],
    ...['gpu', 'wall', 'cpu'].flatMap(statsColumns),
    ...['baseline', 'ratio', 'ratio_low', 'ratio_high', 'verdict', 'target_bytes', 'adapter', 'clock', 'partial'],
    ...passNames.map((name) => `pass_${name}_ms`),
    ...['line_width', 'smooth', 'gpu_mean_ms'],
  ];
  const rows = report.results.map((result): Cell[] => {
    const { scene, variant, pipeline, filter, triangles, width, height, frames, dropped } = result;
    const comparison = report.comparisons.find((other) => other.scene === scene && other.variant === variant);
    return [
      ...[scene, variant, pipeline, filter, triangles, width, height, frames, dropped],
      ...[result.gpuMs, result.wallMs, result.cpuMs].flatMap(statsCells),
      ...[comparison?.baseline, comparison?.ratio, comparison?.ci95?.[0], comparison?.ci95?.[1], comparison?.verdict],
      ...[sum(result.targets.map(({ bytes }) => bytes)), report.adapter.name, report.clock, report.partial],
      ...passNames
        .map((name) => result.passes.find((pass) => pass.name === name))
        .map((pass) => pass && typical(pass.ms)),
      ...[result.lineWidth, result.smooth, result.gpuMs?.mean],
    ];
  });
  return [header, ...rows].map((row) => `${row.map(toCell).join(',')}\n`).join('');
}
