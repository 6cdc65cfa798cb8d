import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { DecoderHost } from '../loaders/decoders/protocol.ts';
import { disk } from './disk.ts';

export const decoders: DecoderHost = {
  read: (url) => disk.read(fileURLToPath(url)),
  run(script, job, signal) {
    // The parent's flags, such as --input-type=module, would change how the script is read.
    const worker = new Worker(`const self = require('node:worker_threads').parentPort;\n${script}`, {
      eval: true,
      execArgv: [],
    });
    return new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      worker.on('message', resolve).on('error', reject).on('messageerror', reject);
      worker.on('exit', () => reject(new Error('its thread ended')));
      worker.postMessage(job);
    }).finally(() => void worker.terminate());
  },
};
