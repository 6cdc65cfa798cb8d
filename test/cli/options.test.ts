import { InvalidArgumentError } from 'commander';
import { expect, test } from 'vitest';
import {
  colorOr,
  listOf,
  numberFrom,
  oneOf,
  parseBevel,
  parseLineWidth,
  parseSize,
  wholeNumber,
} from '../../src/cli/options.ts';

test.each([
  [
    'size',
    parseSize,
    { '640x480': [640, 480], '8X1': [8, 1], '3×4': [3, 4], 512: [512, 512] },
    ['0x5', '5x', '16385x1'],
  ],
  ['whole', wholeNumber(0, 9), { 0: 0, 9: 9 }, ['1.5', '10', '-1', '0x1', '3px']],
  ['number', numberFrom(-90, 90), { '-12.5': -12.5, '.5': 0.5, '1e1': 10 }, ['91', 'NaN', 'Infinity', '1,5']],
  [
    'colour',
    colorOr('none'),
    { '#A0b': '#a0b', ff8800: '#ff8800', White: '#ffffff', none: 'none' },
    ['#12', 'constructor'],
  ],
  [
    'width',
    parseLineWidth,
    { 2.5: 2.5, '3px': 3, '0.3%': '0.3%', auto: 'auto', '200u': { world: 200 } },
    ['-1', '129', '%', 'u', '-1u'],
  ],
  ['bevel', parseBevel, { '2%': 0.02, 0.1: 0.1, 0: 0 }, ['2', '26%', '%', '-1%']],
  ['list', listOf(oneOf(['a', 'b'])), { 'a, B,a': ['a', 'b', 'a'] }, ['a,', 'c']],
])('the %s parser', (_, parse, good, bad) => {
  for (const [text, value] of Object.entries(good)) expect(parse(text)).toEqual(value);
  for (const text of ['', ...bad]) expect(() => parse(text), text).toThrow(InvalidArgumentError);
});
