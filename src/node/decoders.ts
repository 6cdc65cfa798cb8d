import { fileURLToPath } from 'node:url';
import type { DecoderHost } from '../loaders/decoders/protocol.ts';
import { runThread } from '../util/thread.ts';
import { disk } from './disk.ts';

export const decoders: DecoderHost = {
  read: (url) => disk.read(fileURLToPath(url)),
  run: runThread,
};
