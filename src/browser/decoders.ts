import type { DecoderHost } from '../loaders/decoders/protocol.ts';
import { fetchFiles } from './io.ts';

export const decoders: DecoderHost = {
  read: (url) => fetchFiles.read(url),
  async run(script, job, signal) {
    if (typeof Worker === 'undefined') throw new Error('there are no web workers here; in Node, use "inkpass/node"');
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
  },
};
