import { signal } from '@preact/signals';

export interface Message {
  kind: 'error' | 'warning' | 'note';
  title: string;
  details: readonly string[];
}

const MOST_MESSAGES = 3;
const NOTE_MS = 5000;

export const messages = signal<readonly Message[]>([]);

export function dismiss(message: Message): void {
  messages.value = messages.peek().filter((other) => other !== message);
}

/** Replaces any message with the same title. A note leaves by itself; the others stay until dismissed. */
export function notify(kind: Message['kind'], title: string, details: readonly string[] = []): void {
  const message = { kind, title, details };
  messages.value = [...messages.peek().filter((other) => other.title !== title), message].slice(-MOST_MESSAGES);
  if (kind === 'note') setTimeout(() => dismiss(message), NOTE_MS);
}

export const causeOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

export const notifyError = (title: string, error: unknown) => notify('error', title, causeOf(error).split('\n'));
