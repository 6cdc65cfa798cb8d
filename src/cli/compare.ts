import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { DEFAULT_THRESHOLD, type Report } from '../bench/types.ts';
import { InkpassError } from '../util/errors.ts';
import { numberFrom, parsePath } from './options.ts';
import { print, warn } from './terminal.ts';

async function readReport(given: string): Promise<Report> {
  const [{ parseReport }, { decodeText }, { disk }] = await Promise.all([
    import('../bench/report/parse.ts'),
    import('../loaders/parsing/text.ts'),
    import('../node/disk.ts'),
  ]);
  const path = (await stat(given).catch(() => null))?.isDirectory() ? join(given, 'report.json') : given;
  const bytes = await disk.read(path).catch((error) => {
    throw new InkpassError(`${path}: ${error.message}`);
  });
  return parseReport(decodeText(bytes), path);
}

async function compare(first: string, second: string, { threshold, json }: { threshold: number; json?: boolean }) {
  const [before, after] = [await readReport(first), await readReport(second)];
  const [{ compareReports }, { changesToText }] = await Promise.all([
    import('../bench/report/compare.ts'),
    import('../bench/report/text.ts'),
  ]);
  const found = compareReports(before, after, { threshold });
  for (const warning of found.warnings) warn(warning);
  print(json ? JSON.stringify(found, null, 2) : changesToText(found, threshold));
  if (found.changes.some(({ regression }) => regression)) process.exitCode = 1;
}

export function register(program: Command): void {
  const percentage = (text: string) => numberFrom(0, 100_000)(text.replace(/%$/, ''));
  program
    .command('compare')
    .description('compare two benchmark reports, and exit with 1 if the second is slower')
    .argument('<before>', 'a report.json, or its folder', parsePath)
    .argument('<after>', 'the same, from the later run', parsePath)
    .option('--threshold <percent>', 'the clear slowdown that is still allowed', percentage, DEFAULT_THRESHOLD)
    .option('--json', 'print the changes as JSON')
    .action(compare);
}
