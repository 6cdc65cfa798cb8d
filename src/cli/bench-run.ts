import { constants } from 'node:os';
import { join } from 'node:path';
import { type Progress, reportToCsv, reportToHtml, runBenchmark, type SuiteName } from '../bench/index.ts';
import { reportToText } from '../bench/report/text.ts';
import { createDevice } from '../node/gpu.ts';
import { checkWritable, writeFilesWhole } from '../node/write-file.ts';
import type { PipelineName } from '../scene/names.ts';
import { blame, builtInName, inputName, loadInput } from './input.ts';
import { note, print, progress, warn } from './terminal.ts';

export interface BenchFlags {
  out: string;
  suite?: SuiteName;
  pipeline?: PipelineName[];
  size?: [number, number];
  frames?: number;
  up?: 'y' | 'z';
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const BAR = 20;

/** A scene file is measured as it is. One under another ending, or in a zip, is known by having settings. */
async function subjectOf(input: string, { up }: BenchFlags) {
  const scene = await loadInput(input, { up });
  const { version, objects, assets, warnings, ...settings } = scene;
  const isSceneFile = !builtInName(input) && (/\.json$/i.test(input) || Object.keys(settings).length > 0);
  return { name: inputName(input), scene, thinLines: !isSceneFile };
}

/** A terminal gets a bar. A log gets a line at each new scene, and at each fifth of the run within one. */
function progressPrinter() {
  let last: Progress | undefined;
  return ({ fraction, scene }: Progress) => {
    const text = `${String(Math.floor(fraction * 100)).padStart(3)}% ${scene}`;
    if (process.stderr.isTTY) return progress(`${'█'.repeat(fraction * BAR).padEnd(BAR, '░')} ${text}`);
    if (scene === last?.scene && fraction < last.fraction + 0.2) return;
    last = { fraction, scene };
    note(text);
  };
}

/** The first signal aborts `work`, and sets the exit code that shells expect. A second ends the process as usual. */
async function interruptible<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const release = () => {
    for (const name of SIGNALS) process.off(name, stop);
  };
  const stop = (name: (typeof SIGNALS)[number]) => {
    process.exitCode = 128 + constants.signals[name];
    // npm passes Ctrl-C on to its child, which so gets it twice at once.
    if (!controller.signal.aborted) setTimeout(release, 1000).unref();
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, stop);
  return work(controller.signal).finally(release);
}

async function measure(input: string | undefined, flags: BenchFlags, subject: object, signal: AbortSignal) {
  const { suite, pipeline: pipelines, size: [width, height] = [], frames } = flags;
  const device = await createDevice();
  const options = { device, suite, pipelines, width, height, frames, signal, onProgress: progressPrinter() };
  try {
    return await runBenchmark({ ...options, ...subject, trace: true });
  } catch (error) {
    throw input === undefined ? error : blame(input, error);
  } finally {
    device.destroy();
  }
}

export async function bench(input: string | undefined, flags: BenchFlags): Promise<void> {
  const [json, csv, html] = ['json', 'csv', 'html'].map((ending) => join(flags.out, `report.${ending}`));
  const traceFile = join(flags.out, 'trace.json');
  for (const path of [json, csv, html, traceFile]) await checkWritable(path);
  const subject = input === undefined ? {} : await subjectOf(input, flags);

  await interruptible(async (signal) => {
    const { trace, ...report } = await measure(input, flags, subject, signal);
    if (report.results.length === 0) return note('Interrupted before the first result. Nothing was written.');
    // Printed first, so that a full disk does not take the results with it.
    print(reportToText(report));
    for (const warning of report.warnings) warn(warning);
    await writeFilesWhole({
      [json]: `${JSON.stringify(report, null, 2)}\n`,
      [csv]: reportToCsv(report),
      [html]: await reportToHtml(report),
      [traceFile]: `${JSON.stringify(trace)}\n`,
    });
    note(`Wrote ${html}, with report.json, report.csv and trace.json beside it.`);
    if (!report.suite) note('For the viewer’s frame too, with its wider lines and smoothing, add --suite quick.');
    if (report.partial) process.exitCode ||= 1;
  });
}
