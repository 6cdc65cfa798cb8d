import { concatenate } from './text.ts';

/** Text to stand in place of a range of bytes. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** A copy with the edits made. They must not overlap. */
export function spliced(bytes: Uint8Array, edits: Edit[]): Uint8Array {
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  let at = 0;
  for (const { start, end, text } of [...edits].sort((a, b) => a.start - b.start)) {
    pieces.push(bytes.subarray(at, start), encoder.encode(text));
    at = end;
  }
  return concatenate([...pieces, bytes.subarray(at)]);
}
