// What a host hands to the loaders, which touch neither disk nor network themselves.
import type { Image } from '../../scene/model.ts';
import type { DecoderHost } from '../decoders/protocol.ts';

/**
 * Paths use `/`. They are relative to the host's working folder, absolute (`/a/b`, `C:/a/b`, `//server/a`),
 * or URLs. A URL is asked for only when the input itself was one, or the host says `urls`.
 */
export interface FileSystem {
  /**
   * Rejects with an error whose message is the bare cause, such as "no such file": the loader adds the path.
   * Should refuse anything but a regular file, and one past the size limit before it takes memory.
   */
  read(path: string): Promise<Uint8Array>;
  /** The names in a folder (`.` is the working folder). With it, a file named in the wrong case is found. */
  list?(folder: string): Promise<string[]>;
  /** Whether paths are URLs, relative ones too. Names within files are then percent-encoded. */
  urls?: boolean;
}

/** Gives RGBA with straight alpha, with no colour management and no EXIF rotation. Rejects with the bare cause. */
export type ImageDecoder = (bytes: Uint8Array, name: string) => Promise<Image<Uint8Array>>;

/** Files in memory, by path: dropped files or a folder. Any .zip among them is opened. */
export type FileMap = Record<string, Uint8Array | ArrayBuffer | Blob>;

export interface LoadProgress {
  stage: 'reading' | 'parsing' | 'decoding';
  file: string;
  /** From 0 to 1 within this stage of this file, where it is known. */
  fraction?: number;
}

export interface LoadOptions {
  /**
   * Where files come from. By default `fetch`, or the disk with `inkpass/node`.
   * With files in memory, an input of `''` picks the main model or scene file among them.
   */
  files?: FileSystem | FileMap;
  /** By default the browser's decoder, or sharp with `inkpass/node`. */
  decodeImage?: ImageDecoder;
  /** The axis that is up in the model. With a scene file, it applies to each object that has a `file`. */
  up?: 'y' | 'z';
  /** How many segments go round a circle as wide as a STEP or IGES part: 96 by default. It wins over a scene file's. */
  detail?: number;
  /** Seconds after which a decoder is stopped. By default 60, and 20 more for each megabyte of its file. */
  decodeTimeout?: number;
  onProgress?(progress: LoadProgress): void;
  /** Stops the load between steps, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** With what an entry point adds for its host. */
export interface HostOptions extends LoadOptions {
  decoders?: DecoderHost;
}
