// The thread's side of `runDecoder`.
import { InkpassError } from '../../util/errors.ts';
import { buffersIn } from '../../util/transfer.ts';
import { causeOf } from '../refusals.ts';
import type { Job, Library, Reply } from './protocol.ts';
import { type Reporter, reporterFor } from './reporter.ts';

export function serve<Request, Result>(
  decode: (request: Request, reporter: Reporter, library: Library) => Result | Promise<Result>,
): void {
  const answer = (reply: Reply<Result>) => self.postMessage(reply, { transfer: [...buffersIn(reply)] });
  self.onmessage = async ({ data: { name, request, library } }: MessageEvent<Job<Request>>) => {
    const warnings = new Set<string>();
    try {
      const result = await decode(request, reporterFor(name, warnings), library as Library);
      answer({ result, warnings: [...warnings] });
    } catch (error) {
      if (error instanceof InkpassError) answer({ refusal: error.message });
      // Emscripten throws a C++ exception as its address.
      else answer({ crash: error instanceof Error ? causeOf(error) : 'it threw an exception' });
    }
  };
}
