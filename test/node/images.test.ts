import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'fast-png';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { decodeImage, writePng } from '../../src/node/images.ts';
import { tempFolder } from '../support/cli.ts';
import { readPng } from '../support/inputs.ts';

const pixelsOf = async (bytes) => [...(await decodeImage(bytes, 'image')).data];
const flat = (background, width = 8) => sharp({ create: { width, height: 4, channels: 3, background } });

test.each([
  ['grey', { channels: 1, data: Uint8Array.of(90) }, [90, 90, 90, 255]],
  ['grey with alpha', { channels: 2, data: Uint8Array.of(90, 7) }, [90, 90, 90, 7]],
  ['a colour under no alpha', { channels: 4, data: Uint8Array.of(200, 100, 50, 0) }, [200, 100, 50, 0]],
  ['16 bits', { channels: 3, depth: 16, data: Uint16Array.of(0xffff, 0x8080, 0) }, [255, 128, 0, 255]],
  ['16-bit grey', { channels: 1, depth: 16, data: Uint16Array.of(0x8080) }, [128, 128, 128, 255]],
])('a PNG of %s becomes straight RGBA', async (_, png, rgba) => {
  expect(await pixelsOf(encode({ width: 1, height: 1, ...png }))).toEqual(rgba);
});

test('WebP decodes, and a JPEG is not turned by its EXIF tag', async () => {
  const webp = await flat('#102030').webp({ lossless: true }).toBuffer();
  expect((await pixelsOf(webp)).slice(0, 4)).toEqual([16, 32, 48, 255]);
  const jpeg = await flat('#808080').withMetadata({ orientation: 6 }).jpeg().toBuffer();
  expect(await decodeImage(jpeg, 'image')).toMatchObject({ width: 8, height: 4 });
});

test('refuses text, a drawing, a cut-off file and one past the limit', async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';
  for (const text of ['', 'hello', svg]) await expect(pixelsOf(Buffer.from(text))).rejects.toThrow(/such as PNG/);
  const png = await flat('red', 4000).png().toBuffer();
  await expect(pixelsOf(png.subarray(0, png.length - 40))).rejects.toThrow();
  await expect(pixelsOf(await flat('red', 16_385).png().toBuffer())).rejects.toThrow(/16385×4, past the limit/);
});

test('writes 8-bit straight alpha with no palette', async () => {
  const path = join(tempFolder(), 'out.png');
  const data = Uint8Array.of(9, 9, 255, 128, 1, 3, 0, 0, 0, 255).subarray(2);
  await writePng(path, { width: 2, height: 1, data });
  expect(readPng(path)).toMatchObject({ depth: 8, channels: 4, data });
  expect(readPng(path).palette).toBeUndefined();
});

test('refuses pixels that do not fit the size', async () => {
  const folder = tempFolder();
  const image = { width: 2, height: 2, data: new Uint8Array(4) };
  await expect(writePng(join(folder, 'out.png'), image)).rejects.toThrow(/2×2 needs four bytes a pixel/);
  expect(readdirSync(folder)).toEqual([]);
});
