// The process that draws a batch's inputs. It writes no output, so that it may crash or be killed at any moment.
import { nodeGpu } from '../../node/gpu.ts';
import { InkpassError } from '../../util/errors.ts';
import { type JobEvents, LocalRunner } from './draw-job.ts';
import type { RenderFlags } from './flags.ts';
import type { Job } from './jobs.ts';

/** `go on` answers `loaded` and `file`, so that frames do not pile up behind a slow disk. */
export type ToWorker =
  { type: 'start'; flags: RenderFlags; gpu: boolean } | { type: 'job'; job: Job } | { type: 'go on' };

export type FromWorker =
  | { type: 'loaded'; sources: string[] }
  | { type: 'file'; contents: Uint8Array | string }
  | { type: 'warn' | 'progress'; text: string }
  /** Ends `start` or `job`. `memory` is the process's resident size, in bytes. */
  | { type: 'done'; memory: number; failure?: { message: string; stack?: string; expected: boolean } };

/** Never resolves: the process ends with its parent. */
export function serve(): Promise<never> {
  if (!process.send) throw new InkpassError('render-worker is started by `inkpass render`, and not by hand');
  const send = (message: FromWorker) => void process.send?.(message, undefined, {}, () => {});
  let runner: LocalRunner;
  let goOn = () => {};
  const ask = (message: FromWorker) =>
    new Promise<void>((resolve) => {
      goOn = resolve;
      send(message);
    });
  const events: JobEvents = {
    loaded: (sources) => ask({ type: 'loaded', sources }),
    file: (contents) => ask({ type: 'file', contents }),
    warn: (text) => send({ type: 'warn', text }),
    progress: (text) => send({ type: 'progress', text }),
  };

  process.on('disconnect', () => process.exit());
  process.on('message', async (message: ToWorker) => {
    if (message.type === 'go on') return goOn();
    if (message.type === 'start') runner = new LocalRunner(message.flags);
    const work = message.type === 'job' ? runner.run(message.job, events) : message.gpu && nodeGpu();
    const failure = await Promise.resolve(work).then(
      () => undefined,
      (error) => ({
        message: String(error?.message ?? error),
        stack: error?.stack,
        expected: error instanceof InkpassError,
      }),
    );
    send({ type: 'done', memory: process.memoryUsage.rss(), failure });
  });
  return new Promise(() => {});
}
