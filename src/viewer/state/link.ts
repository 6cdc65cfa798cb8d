// The part of a URL after "#": `key=value` pairs, where a key is a dotted path and a value is JSON or a bare word.
import type { Change } from './paths.ts';

/** Leaves the punctuation of JSON and of colours readable. */
const encode = (text: string) =>
  encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\uFFFD')).replace(/%(2C|3A|5B|5D|2F)/g, (code) =>
    decodeURIComponent(code),
  );

function readValue(text: string): unknown {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    return text;
  }
}

function writeValue(value: unknown): string {
  return typeof value === 'string' && readValue(value) === value ? value : JSON.stringify(value ?? null);
}

export function writeLink(changes: readonly Change[]): string {
  const writeKey = (key: string | number) => encode(String(key)).replaceAll('.', '%2E');
  return changes.map(([path, value]) => `${path.map(writeKey).join('.')}=${encode(writeValue(value))}`).join('&');
}

/** Throws a URIError if the text is cut off within an escape. */
export function readLink(fragment: string): Change[] {
  return fragment
    .replace(/^#/, '')
    .split('&')
    .filter((pair) => pair.includes('='))
    .map((pair) => {
      const split = pair.indexOf('=');
      const path = pair.slice(0, split).split('.').map(decodeURIComponent);
      return [path, readValue(decodeURIComponent(pair.slice(split + 1)))];
    });
}
