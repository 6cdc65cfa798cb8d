// Runs jobs in a worker process, and starts another when it crashes, overruns or grows.
import { type ChildProcess, fork } from 'node:child_process';
import { createInterface } from 'node:readline';
import { InkpassError } from '../../util/errors.ts';
import { blame } from '../input.ts';
import { note } from '../terminal.ts';
import type { JobEvents, JobRunner } from './draw-job.ts';
import type { RenderFlags } from './flags.ts';
import { onInterrupt } from './interrupt.ts';
import type { Job } from './jobs.ts';
import type { FromWorker, ToWorker } from './worker.ts';

/** No worker can start, so every job would fail alike. */
export class StartError extends InkpassError {}

/**
 * Bytes that a worker may grow by after its first job. A driver keeps every pipeline that it has compiled, and a
 * WebAssembly decoder never gives back what its largest model took.
 */
const MOST_GROWTH = 512 * 2 ** 20;

/** A worker that is asked to stop has this long to remove its temporary files. */
const GRACE_MS = 1000;

/** inkpass's own notes from workers, such as which driver draws. Each is passed on once. */
const noted = new Set<string>();

interface Worker {
  child: ChildProcess;
  /** Called with the cause, when the process has gone. */
  onGone?(cause: string): void;
  /** Resident bytes after its first job. */
  settledMemory?: number;
}

function spawnWorker(): Worker {
  const child = fork(process.argv[1], ['render-worker'], {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let lastWords = '';
  createInterface(child.stderr as NodeJS.ReadableStream).on('line', (line) => {
    const ours = line.startsWith('inkpass: ');
    if (!ours && /error|fatal|assert|fail/i.test(line)) lastWords = `: ${line.trim().slice(0, 200)}`;
    if (ours ? !noted.has(line) : /inkpass/i.test(process.env.NODE_DEBUG ?? '')) note(line);
    if (ours) noted.add(line);
  });
  const stopListening = onInterrupt(() => child.kill());
  const worker: Worker = { child };
  child.on('error', (error) => worker.onGone?.(error.message));
  child.on('close', (status, signal) => {
    stopListening();
    const hint = signal === 'SIGKILL' ? ', perhaps for want of memory' : '';
    worker.onGone?.(`${signal ?? `exit code ${status}`}${hint}${lastWords}`);
  });
  return worker;
}

export class WorkerRunner implements JobRunner {
  #worker?: Worker;
  readonly #start: ToWorker;
  /** 0 is no limit. */
  readonly #seconds: number;

  constructor(flags: RenderFlags, gpu: boolean, seconds: number) {
    this.#start = { type: 'start', flags, gpu };
    this.#seconds = seconds;
  }

  async run(job: Job, events: JobEvents): Promise<void> {
    if (!this.#worker?.child.connected) {
      this.close();
      this.#worker = spawnWorker();
      await this.#ask(this.#worker, this.#start, events, 0).catch((error) => {
        throw new StartError(error.message, { cause: error });
      });
    }
    await this.#ask(this.#worker, { type: 'job', job }, events, this.#seconds);
  }

  /** Settles when the worker has answered, has gone, or has been given up. */
  #ask(worker: Worker, request: ToWorker, events: JobEvents, seconds: number): Promise<void> {
    const { child } = worker;
    const send = (message: ToWorker) => void child.send(message, () => {});
    const fault = (text: string) =>
      request.type === 'job' ? blame(request.job.input, new InkpassError(text)) : new InkpassError(text);
    // The last event's work ends first, so that no file is staged after the job has been given up.
    let handling: Promise<unknown> = Promise.resolve();
    let timer: NodeJS.Timeout | undefined;
    return new Promise<void>((resolve, reject) => {
      const giveUp = (error: unknown) => {
        this.close();
        reject(error);
      };
      if (seconds)
        timer = setTimeout(() => giveUp(fault(`took longer than the --timeout of ${seconds} s`)), seconds * 1000);
      worker.onGone = (cause) => giveUp(fault(`the process that draws crashed (${cause})`));
      child.on('message', (message: FromWorker) => {
        if (message.type === 'loaded' || message.type === 'file') {
          const work = message.type === 'file' ? events.file(message.contents) : events.loaded(message.sources);
          handling = work.then(() => send({ type: 'go on' }), giveUp);
        } else if (message.type !== 'done') {
          events[message.type](message.text);
        } else {
          if (request.type === 'job') worker.settledMemory ??= message.memory;
          if (message.memory > (worker.settledMemory ?? Infinity) + MOST_GROWTH) this.close();
          if (!message.failure) return resolve();
          const { expected, message: text, stack } = message.failure;
          reject(Object.assign(new (expected ? InkpassError : Error)(text), { stack }));
        }
      });
      send(request);
    }).finally(() => {
      clearTimeout(timer);
      worker.onGone = undefined;
      child.removeAllListeners('message');
      return handling;
    });
  }

  close(): void {
    const worker = this.#worker;
    this.#worker = undefined;
    if (!worker) return;
    worker.onGone = undefined;
    worker.child.removeAllListeners('message');
    worker.child.kill();
    setTimeout(() => worker.child.kill('SIGKILL'), GRACE_MS).unref();
  }
}
