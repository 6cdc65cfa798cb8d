import { expect, it } from 'vitest';
import { reportToCsv } from '../../../src/bench/report/csv.ts';
import { simpleReport } from '../made-up.ts';

function rowsOf(report) {
  const [header, ...rows] = reportToCsv(report)
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  for (const row of rows) expect(row).toHaveLength(header.length);
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

it('has a row for each result, with its ratio and its passes', () => {
  expect(rowsOf(simpleReport({ a: 8, b: 12 }, { noise: 0 }))).toMatchObject([
    { variant: 'a', gpu_median_ms: '8', wall_median_ms: '9', pass_edges_ms: '6', ratio: '', target_bytes: '20000' },
    { variant: 'b', baseline: 'a', ratio: '1.5', verdict: 'slower', partial: 'false' },
  ]);
});

it('leaves GPU times empty with the wall clock', () => {
  expect(rowsOf(simpleReport({ a: 8 }, { timestamps: false }))).toMatchObject([{ gpu_median_ms: '', clock: 'wall' }]);
});

it.each([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  [' =1', "' =1"],
  ['\t1', `"'\t1"`],
  ['a,"b"\nc', '"a,""b""\nc"'],
  ['a;=1', '"a;=1"'],
  ['a-b é', 'a-b é'],
])('keeps the name %j as text', (scene, cell) => {
  expect(reportToCsv(simpleReport({ a: 8 }, { scene }))).toContain(`\n${cell},a,`);
});
