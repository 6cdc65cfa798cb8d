// What passes between the loaders and a decoder's thread.

/** An Emscripten build: its script, and its compiled WebAssembly. */
export interface Library {
  script: string;
  module: WebAssembly.Module;
}

export interface Job<Request> {
  /** The file, for messages. */
  name: string;
  request: Request;
  library?: Library;
}

/** `refusal` is a whole message about the input. `crash` is the bare cause of anything else. */
export type Reply<Result> = { result: Result; warnings: string[] } | { refusal: string } | { crash: string };

/** How a host runs decoders. */
export interface DecoderHost {
  /** Reads one of inkpass's own files. Rejects with the bare cause. */
  read(url: string): Promise<Uint8Array>;
  /** Runs a classic script in a new thread, posts `job` to its `self`, and gives the first answer. Then, or on `signal`, it ends the thread. */
  run(script: string, job: unknown, signal: AbortSignal): Promise<unknown>;
}
