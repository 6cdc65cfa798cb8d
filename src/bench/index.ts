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
