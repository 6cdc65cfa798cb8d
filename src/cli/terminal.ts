// Results go to standard output; progress, warnings and errors to standard error.
import { debuglog } from 'node:util';
import { InkpassError } from '../util/errors.ts';

/** Names come from users' files, and a control character in one could drive the terminal. */
export const printable = (text: string) => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

let progressShown = false;

/** Clears the line of `progress`. */
export function endProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

/** One line that the next replaces. Only a terminal gets it. */
export function progress(text: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r${printable(text).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  progressShown = true;
}

export function print(text: string): void {
  endProgress();
  process.stdout.write(`${printable(text)}\n`);
}

/** Progress that stays, and that a log gets too. */
export function note(text: string): void {
  endProgress();
  process.stderr.write(`${printable(text)}\n`);
}

export const warn = (text: string) => note(`inkpass: warning: ${text}`);

/** Prints an error without its stack, and makes the exit code 1. */
export function fail(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  note(`inkpass: error: ${message}${error instanceof InkpassError ? '' : ' (NODE_DEBUG=inkpass shows where)'}`);
  debuglog('inkpass')('%O', error);
  process.exitCode = 1;
}

export const count = (n: number, noun: string) => `${n.toLocaleString('en')} ${noun}${n === 1 ? '' : 's'}`;
