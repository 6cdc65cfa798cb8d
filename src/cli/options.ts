// Parsers of flag values. What they throw is a wrong call, with exit code 2.
import { InvalidArgumentError, Option } from 'commander';
import type { LoadOptions } from '../loaders/io/types.ts';
import type { LineWidth } from '../scene/schema/lines.ts';
import { suggest } from '../scene/schema/values.ts';
import { limits } from '../util/limits.ts';

type Parser<Value> = (text: string) => Value;

function expected(what: string): never {
  throw new InvalidArgumentError(`Expected ${what}.`);
}

/** Stricter than Number, which takes '' and '0x10'. */
const decimal = (text: string) => (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN);

export const numberFrom =
  (min: number, max: number): Parser<number> =>
  (text) => {
    const value = decimal(text);
    return value >= min && value <= max ? value : expected(`a number from ${min} to ${max}`);
  };

export const wholeNumber =
  (min: number, max: number): Parser<number> =>
  (text) => {
    const value = decimal(text);
    const fits = Number.isInteger(value) && value >= min && value <= max;
    return fits ? value : expected(`a whole number from ${min} to ${max}`);
  };

export const oneOf =
  <Name extends string>(names: readonly Name[]): Parser<Name> =>
  (text) => {
    const name = names.find((name) => name === text.toLowerCase());
    if (name === undefined) throw new InvalidArgumentError(suggest(text, names).replace(/^d/, 'D'));
    return name;
  };

/** Values with commas between them. */
export const listOf =
  <Value>(parse: Parser<Value>): Parser<Value[]> =>
  (text) =>
    text.split(',').map((item) => parse(item.trim()));

export function parseSize(text: string): [number, number] {
  const [, width, height = width] = /^(\d+)(?:\s*[x×]\s*(\d+))?$/i.exec(text.trim()) ?? [];
  const size: [number, number] = [Number(width), Number(height)];
  const fits = size.every((side) => side >= 1 && side <= limits.imageSize);
  return fits ? size : expected(`WxH, such as 1920x1080, with each side from 1 to ${limits.imageSize}`);
}

const colorNames = new Map([
  ['white', '#ffffff'],
  ['black', '#000000'],
]);

/** A colour, or one other word. The # may be left out, since shells take it for a comment. */
export const colorOr =
  (...words: string[]): Parser<string> =>
  (text) => {
    const lower = text.trim().toLowerCase();
    if (words.includes(lower)) return lower;
    const [, hex] = /^#?((?:[0-9a-f]{3}){1,2})$/.exec(colorNames.get(lower) ?? lower) ?? [];
    return hex ? `#${hex}` : expected(`'#rrggbb', white, black or ${words.join(' or ')}`);
  };

export function parseLineWidth(text: string): LineWidth {
  if (/^(auto|\d{1,2}(\.\d+)?%)$/.test(text)) return text;
  const amount = decimal(text.replace(/(px|u)$/, ''));
  if (text.endsWith('u') && amount >= 0) return { world: amount };
  if (amount >= 0 && amount <= limits.lineWidth) return amount;
  return expected(
    `pixels from 0 to ${limits.lineWidth}, a share of the height such as 0.3%, scene units such as 0.05u, or auto`,
  );
}

/** A share, as 0.02 or as 2%. */
export function parseBevel(text: string): number {
  const share = text.endsWith('%') ? decimal(text.slice(0, -1)) / 100 : decimal(text);
  return share >= 0 && share <= 0.25 ? share : expected('a share from 0 to 25%, such as 2% or 0.02');
}

export function parsePath(text: string): string {
  return text || expected('a path');
}

export const upOption = () =>
  new Option('--up <axis>', 'the axis that is up in the model: y or z (default: as its format says, or y)').argParser(
    oneOf(['y', 'z']),
  );

export const timeOption = () =>
  new Option('--time <seconds>', 'the moment of animation').argParser(numberFrom(0, 1_000_000));

/** The flags that say how an input is loaded, named as `loadScene`'s options are. */
export type LoadFlags = Pick<LoadOptions, 'up' | 'detail' | 'decodeTimeout'>;

export const loadFlags = ({ up, detail, decodeTimeout }: LoadFlags): LoadFlags => ({ up, detail, decodeTimeout });

export const detailOption = () =>
  new Option('--detail <n>', 'segments round a circle as wide as a STEP or IGES part (default: 96)').argParser(
    wholeNumber(3, 2048),
  );

export const decodeTimeoutOption = () =>
  new Option('--decode-timeout <seconds>', 'stop a decoder after this long (default: 60, and 20 a megabyte)').argParser(
    numberFrom(0.001, 1_000_000),
  );
