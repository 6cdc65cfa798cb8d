// Shares the jobs out, and reports them in order.
import { resolve } from 'node:path';
import { checkWritable } from '../../node/write-file.ts';
import { InkpassError } from '../../util/errors.ts';
import { blame, inputName } from '../input.ts';
import { count, fail, note, print, progress, warn } from '../terminal.ts';
import type { JobRunner } from './draw-job.ts';
import type { RenderFlags } from './flags.ts';
import { type Job, pathOf, planJobs } from './jobs.ts';
import { OutputStore } from './output-store.ts';
import { outputFormatOf } from './outputs/registry.ts';
import type { OutputFormat } from './outputs/types.ts';
import { StartError, WorkerRunner } from './worker-runner.ts';

/** Seconds for each input of a list, which is likely to run with nobody watching. */
const LIST_TIMEOUT = 600;

/**
 * A second worker loads while the first draws. It compiles the shaders again, which takes a CPU driver about this long,
 * so it starts only if the inputs that are left look like taking longer to load.
 */
const SECOND_WORKER_MS = 5000;

interface Outcome {
  status: 'done' | 'skipped' | 'failed';
  paths?: string[];
  error?: unknown;
  warnings: string[];
}

/** One input is drawn here, which starts sooner, unless it has to be watched from outside. */
async function startRunners(jobs: Job[], flags: RenderFlags): Promise<JobRunner[]> {
  const { list, json, outDir, timeout = list === undefined ? 0 : LIST_TIMEOUT } = flags;
  if (jobs.length === 1 && list === undefined && !json && !timeout) {
    return [new (await import('./draw-job.ts')).LocalRunner(flags)];
  }
  // What would fail every job is said once.
  if (outDir !== undefined) await checkWritable(resolve(outDir, '.inkpass'), outDir);
  const formats = new Set<OutputFormat>();
  for (const { output, refusal } of jobs) if (!refusal) formats.add(outputFormatOf(output) as OutputFormat);
  if (formats.size === 1) await [...formats][0].load();
  const gpu = formats.size > 0 && [...formats].every((format) => format.needsGpu?.(flags) ?? true);
  return Array.from({ length: flags.workers ?? 2 }, () => new WorkerRunner(flags, gpu, timeout));
}

function printJson(job: Job, { status, error, warnings }: Outcome, flags: RenderFlags): void {
  const line = JSON.stringify({
    input: job.input ?? inputName(job.input),
    output: pathOf(job, 0, flags),
    status,
    error: status === 'failed' ? String((error as Error)?.message ?? error) : null,
    warnings,
  });
  // JSON leaves these control characters as they are, and `print` would replace them.
  print(line.replace(/[\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`));
}

/** Draws each input. One that fails is reported, and the rest go on. */
export async function renderAll(inputs: string[], flags: RenderFlags): Promise<void> {
  const jobs = await planJobs(inputs, flags);
  const runners = await startRunners(jobs, flags);
  const store = new OutputStore(flags);
  const many = jobs.length > 1;
  const totals = { done: 0, skipped: 0, failed: 0 };
  const waiting = new Map<number, Outcome>();
  let [started, reported] = [0, 0];
  const spare = flags.workers === undefined ? runners.splice(1) : [];
  const loading = { inputs: 0, ms: 0 };

  function noteLoaded(ms: number): void {
    // The first waits for its worker, and for the loaders' code.
    if (loading.inputs++ === 0) return;
    loading.ms += ms;
    const ahead = (loading.ms / (loading.inputs - 1)) * (jobs.length - started);
    if (ahead > SECOND_WORKER_MS) working.push(...spare.splice(0).map(start));
  }

  async function attempt(job: Job, runner: JobRunner): Promise<Outcome> {
    const warnings: string[] = [];
    try {
      if (job.refusal) throw blame(job.input, new InkpassError(job.refusal));
      if (flags.skipExisting && store.has(job)) return { status: 'skipped', warnings };
      const begun = performance.now();
      const tell = {
        loaded: () => noteLoaded(performance.now() - begun),
        progress,
        warn: many || flags.json ? (text: string) => void warnings.push(text) : warn,
      };
      return { status: 'done', paths: await store.write(job, runner, tell), warnings };
    } catch (error) {
      if (error instanceof StartError) throw error;
      return { status: 'failed', error, warnings };
    }
  }

  function report(index: number, outcome: Outcome): void {
    const { status, paths = [], error, warnings } = outcome;
    totals[status]++;
    if (flags.json) printJson(jobs[index], outcome, flags);
    else if (status !== 'skipped') {
      if (many) note(`[${index + 1}/${jobs.length}] ${jobs[index].input}`);
      for (const warning of warnings) warn(warning);
      for (const path of paths) print(path);
    }
    if (status === 'failed') fail(error);
  }

  async function work(runner: JobRunner): Promise<void> {
    try {
      while (started < jobs.length) {
        const index = started++;
        waiting.set(index, await attempt(jobs[index], runner));
        for (let next = waiting.get(reported); next; next = waiting.get(reported)) {
          waiting.delete(reported);
          report(reported++, next);
        }
      }
    } finally {
      started = jobs.length;
      runner.close();
    }
  }

  const faults: unknown[] = [];
  const start = (runner: JobRunner) => work(runner).catch((error) => void faults.push(error));
  const working = runners.map(start);
  for (const one of working) await one;
  if (faults.length) throw faults[0];
  const all = count(jobs.length, 'input');
  if (jobs.length === 0) warn(`${flags.list}: lists no input`);
  if (totals.skipped && !flags.json) note(`inkpass: ${totals.skipped} of ${all} skipped, as the output exists`);
  if (totals.failed && many) note(`inkpass: ${totals.failed} of ${all} failed`);
}
