import { expect, test } from 'vitest';
import { bmp, load, squareObj, tga } from '../support.ts';

const open = (name, file) => load({ 'a.obj': squareObj(), 'a.mtl': `newmtl paint\nmap_Kd ${name}`, [name]: file });
const [R, B] = [
  [0, 0, 255],
  [255, 0, 0],
];

test.each([
  ['plain.tga', tga(2, 24, 0, [B, B, R, B].flat())],
  ['from the top right.TGA', tga(2, 24, 48, [B, R, B, B].flat())],
  ['in runs.tga', tga(10, 24, 32, [0, R, 0x82, B].flat())],
  ['with unused alpha.tga', tga(2, 32, 32, [R, 0, B, 0, B, 0, B, 0].flat())],
  ['with a palette.tga', tga(1, 8, 32, [1, 0, 0, 0], [B, R].flat())],
  ['plain.bmp', bmp(24, 2, [B, B, 0, 0, R, B, 0, 0].flat())],
  ['from the top.bmp', bmp(32, -2, [R, 0, B, 0, B, 0, B, 0].flat())],
  ['with a palette.bmp', bmp(4, 2, [0x00, 0, 0, 0, 0x10, 0, 0, 0], [B, 0, R, 0].flat())],
])('%s is blue, with red at the top left', async (name, file) => {
  expect([...(await open(name, file)).imageOf('colorMap').data]).toEqual([
    255,
    0,
    0,
    255,
    ...Array(3).fill([0, 0, 255, 255]).flat(),
  ]);
});

test.each([
  ['a.tga', tga(10, 24, 0, [0x81, ...R]), 'a.tga: cannot decode the image: it is cut off'],
  ['a.tga', tga(2, 16, 0, Array(8).fill(0)), 'only TGA of 8, 24 or 32 bits'],
  ['a.bmp', bmp(24, 9000, Array(16).fill(0)), 'a.bmp: cannot decode the image: it is cut off'],
])('%s (%#) is a warning', async (name, file, warning) => {
  expect((await open(name, file)).warnings).toEqual([expect.stringContaining(warning)]);
});
