// Long work runs in a worker of its own, which ends with the job: that frees its memory, and makes cancelling instant.
import { buffersIn } from '../../util/transfer.ts';

export type Reply<Result, Progress> = { result: Result } | { progress: Progress } | { error: string };

interface JobOptions<Progress> {
  transfer?: Transferable[];
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

export function runJob<Result, Progress = never>(
  worker: Worker,
  request: unknown,
  { transfer = [], signal, onProgress }: JobOptions<Progress> = {},
): Promise<Result> {
  return new Promise<Result>((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener('abort', () => reject(signal.reason));
    worker.onmessage = ({ data }: MessageEvent<Reply<Result, Progress>>) => {
      if ('progress' in data) onProgress?.(data.progress);
      else if ('error' in data) reject(new Error(data.error));
      else resolve(data.result);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message || 'a part of the viewer could not be fetched: check the connection, and reload'));
    };
    worker.onmessageerror = () => reject(new Error('the result does not fit in this page’s memory'));
    worker.postMessage(request, transfer);
  }).finally(() => worker.terminate());
}

/** The worker's side of `runJob`. */
export function serveJob<Request, Progress>(work: (request: Request, report: (progress: Progress) => void) => unknown) {
  self.onmessage = async ({ data }: MessageEvent<Request>) => {
    try {
      const result = await work(data, (progress) => self.postMessage({ progress }));
      self.postMessage({ result }, { transfer: [...buffersIn(result)] });
    } catch (error) {
      self.postMessage({ error: error instanceof Error ? error.message : String(error) });
    }
  };
}
