export { type Diagnosis, diagnose } from './doctor/diagnose.ts';
export { compareReports } from './report/compare.ts';
export { reportToCsv } from './report/csv.ts';
export { reportToHtml } from './report/html.ts';
export { parseReport } from './report/parse.ts';
export { runBenchmark } from './run.ts';
export type {
  BenchmarkOptions,
  Claim,
  Comparison,
  Progress,
  Ratio,
  Report,
  ReportChanges,
  Result,
  Stats,
  SuiteName,
} from './types.ts';
export { suiteNames } from './types.ts';
