// Runs a decoder on a thread of its own, which ends with the job. So a page stays responsive, a hang can be stopped,
// WebAssembly's memory is given back, and a crash leaves nothing behind for the next file.
import { memo } from '../../util/cache.ts';
import { InkpassError } from '../../util/errors.ts';
import { baseName } from '../io/paths.ts';
import type { HostOptions } from '../io/types.ts';
import { causeOf } from '../refusals.ts';
import type { DecoderHost, Job, Library, Reply } from './protocol.ts';
import { placeIn, type Reporter } from './reporter.ts';

/** The part of a `Source` that running a decoder needs. */
export interface DecoderSource extends Reporter {
  readonly options: HostOptions;
  warnOf(error: unknown): void;
}

export interface Decoder {
  /** For messages. */
  name: string;
  /** A module that calls `serve`, imported with `?thread`. */
  thread: string;
  /** The URLs of its Emscripten build. */
  library?: { script: string; wasm: string };
}

/** Each may take a gigabyte. */
const MOST_THREADS = 3;
/** Seconds. The slowest decoder, OpenCascade, takes 1 to 3 s a megabyte. */
const defaultTimeout = (bytes: number) => Math.round(60 + (20 * bytes) / 1e6);
/** Milliseconds. A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

const libraries = new Map<string, Promise<Library>>();

function loadLibrary(host: DecoderHost, files: { script: string; wasm: string }): Promise<Library> {
  const read = (url: string) =>
    host.read(url).catch((error) => {
      throw new Error(`${baseName(url)}: ${causeOf(error)}`);
    });
  return memo(libraries, files.wasm, async () => {
    try {
      const [script, wasm] = await Promise.all([read(files.script), read(files.wasm)]);
      return { script: new TextDecoder().decode(script), module: await WebAssembly.compile(wasm as BufferSource) };
    } catch (error) {
      libraries.delete(files.wasm);
      throw error;
    }
  });
}

let running = 0;
const waiting: (() => void)[] = [];

async function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  if (running < MOST_THREADS) running++;
  else await new Promise<void>((start) => waiting.push(start));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}

/** `place` is where in the source's file the bytes are, if they are not all of it. */
export async function runDecoder<Request extends { bytes: Uint8Array }, Result>(
  decoder: Decoder,
  request: Request,
  source: DecoderSource,
  place?: string,
): Promise<Result> {
  const { decoders: host, decodeTimeout = defaultTimeout(request.bytes.length), signal } = source.options;
  const fail = (cause: string) => source.fail(`the ${decoder.name} decoder ${cause}`, place);
  if (!host) return fail('cannot run here');
  const library =
    decoder.library &&
    (await loadLibrary(host, decoder.library).catch((error) => fail(`could not be loaded: ${causeOf(error)}`)));

  // A view is posted with the whole of its buffer, which may be a large GLB or archive.
  const { bytes } = request;
  const own = bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
  const job: Job<Request> = { name: placeIn(source.name, place), request: { ...request, bytes: own }, library };
  const reply = await inTurn(async () => {
    signal?.throwIfAborted();
    const controller = new AbortController();
    const stop = () => controller.abort();
    const timer = setTimeout(stop, Math.min(decodeTimeout * 1000, LONGEST_TIMER));
    signal?.addEventListener('abort', stop);
    try {
      return (await host.run(decoder.thread, job, controller.signal)) as Reply<Result>;
    } catch (error) {
      const late = `was stopped after ${decodeTimeout} s; if the file is sound, raise decodeTimeout (--decode-timeout)`;
      return fail(controller.signal.aborted ? late : `failed: ${causeOf(error)}`);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
    }
  });
  if ('refusal' in reply) throw new InkpassError(reply.refusal);
  if ('crash' in reply) return fail(`failed, so the file is damaged or too large for it: ${reply.crash}`);
  for (const warning of reply.warnings) source.warnOf(new InkpassError(warning));
  return reply.result;
}
