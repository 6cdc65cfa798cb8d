// Runs a job on a thread of its own, in a page or in Node.
import type * as WorkerThreads from 'node:worker_threads';

type Host = { process?: { getBuiltinModule?(id: string): unknown } };

function inNode({ Worker }: typeof WorkerThreads, script: string, job: unknown, signal: AbortSignal) {
  // The parent's flags, such as --input-type=module, would change how the script is read.
  const worker = new Worker(`const self = require('worker_threads').parentPort;\n${script}`, {
    eval: true,
    execArgv: [],
  });
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.on('message', resolve).on('error', reject).on('messageerror', reject);
    worker.on('exit', () => reject(new Error('its thread ended')));
    worker.postMessage(job);
  }).finally(() => void worker.terminate());
}

function inPage(script: string, job: unknown, signal: AbortSignal) {
  if (typeof Worker === 'undefined') throw new Error('there are no web workers here');
  // A worker's script must be of the page's own origin. A blob is, even when inkpass comes from a CDN.
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const worker = new Worker(url);
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.onmessage = ({ data }) => resolve(data);
    worker.onmessageerror = () => reject(new Error('its result does not fit in memory'));
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message || 'its worker did not start: the page must allow "worker-src blob:"'));
    };
    worker.postMessage(job);
  }).finally(() => {
    worker.terminate();
    URL.revokeObjectURL(url);
  });
}

/** Runs a classic script, posts `job` to its `self`, and gives the first answer. Then, or on `signal`, the thread ends. */
export async function runThread(script: string, job: unknown, signal: AbortSignal): Promise<unknown> {
  signal.throwIfAborted();
  // Asked for by name at run time, so that a page's bundler sees no Node module.
  const threads = (globalThis as Host).process?.getBuiltinModule?.('worker_threads');
  return threads ? inNode(threads as typeof WorkerThreads, script, job, signal) : inPage(script, job, signal);
}
