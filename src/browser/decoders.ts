import type { DecoderHost } from '../loaders/decoders/protocol.ts';
import { runThread } from '../util/thread.ts';
import { fetchFiles } from './io.ts';

export const decoders: DecoderHost = {
  read: (url) => fetchFiles.read(url),
  run: runThread,
};
