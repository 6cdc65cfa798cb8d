import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { compareReports } from '../../../src/bench/report/compare.ts';
import { reportToCsv } from '../../../src/bench/report/csv.ts';
import { reportToHtml } from '../../../src/bench/report/html.ts';
import { parseReport } from '../../../src/bench/report/parse.ts';
import { simpleReport } from '../made-up.ts';

const report = simpleReport({ a: 10, b: 15 });
const changed = (change) => {
  const copy = structuredClone(report);
  change(copy);
  return JSON.stringify(copy);
};

// Users keep reports. This file is never to be made again: later versions must read it as it is.
it('opens a saved report of version 1', async () => {
  const text = readFileSync(new URL('../../fixtures/report-v1.json', import.meta.url), 'utf8');
  const saved = parseReport(text);
  expect(saved).toMatchObject(JSON.parse(text));
  expect(compareReports(saved, saved).changes).toHaveLength(saved.results.length);
  expect(reportToCsv(saved).trim().split('\n')).toHaveLength(saved.results.length + 1);
  expect(await reportToHtml(saved)).toContain(saved.thumbnails[0].image);
});

it('reads what it wrote, after a byte order mark, and passes over unknown keys', () => {
  expect(parseReport(`\uFEFF${JSON.stringify({ ...report, later: 1 })}`)).toEqual(report);
});

it('needs only the measurements', async () => {
  const results = report.results.map(({ variant, targets, dropped, sweep, ...required }) => required);
  const bare = parseReport(JSON.stringify({ version: 1, adapter: {}, clock: 'timestamp-query', results }));
  expect(compareReports(bare, report).changes).toMatchObject([{ ratio: 1 }, { ratio: 1 }]);
  expect(await reportToHtml(bare)).toContain('Teapot');
});

it.each([
  ['', 'old.json: the file is empty'],
  [JSON.stringify(report).slice(0, 200), 'old.json: not valid JSON'],
  ['null', 'old.json: not a benchmark report'],
  ['{ "version": 1, "objects": [] }', 'old.json: not a benchmark report'],
  [changed((copy) => Object.assign(copy, { version: 2 })), 'version: this inkpass reads version 1, but found 2'],
  [changed((copy) => delete copy.results[1].wallMs), 'results[1].wallMs: is missing'],
  [changed((copy) => copy.results[0].gpuMs.samples.fill('3')), 'results[0].gpuMs.samples[0]: expected number'],
  [changed((copy) => copy.results[0].gpuMs.samples.splice(0)), 'results[0].gpuMs.samples: has no samples'],
])('refuses bad report %#, with the cause', (text, message) => {
  expect(() => parseReport(text, 'old.json')).toThrow(message);
});
