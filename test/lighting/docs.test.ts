import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { figures } from '../../scripts/docs-images/figures.ts';
import { defaultsOf } from '../../src/scene/resolve.ts';
import { materialSchema } from '../../src/scene/schema/material.ts';
import { distinct, draw, gap, pixels } from '../support/stage.ts';

const docs = new URL('../../docs/', import.meta.url);
const read = (name) => readFileSync(new URL(name, docs), 'utf8').replaceAll('\r', '');

test('every picture in these pages exists, and the script can redraw it', () => {
  const pages = ['lighting.md', 'lines.md', 'shaders.md'].map(read).join('');
  const shown = new Set([...pages.matchAll(/\(images\/([\w-]+)\.png\)/g)].map(([, name]) => name));
  expect([...shown, 'showcase'].sort()).toEqual(Object.keys(figures).sort());
  expect(readdirSync(new URL('images', docs))).toEqual(expect.arrayContaining([...shown].map((name) => `${name}.png`)));
});

test('the defaults in the page on lighting are the schema’s', () => {
  const rows = [...read('lighting.md').matchAll(/^\| `(\w+)` \| `([\d"[][^`]*)` \|/gm)];
  expect(rows.length).toBeGreaterThan(10);
  expect(defaultsOf(materialSchema)).toMatchObject(
    Object.fromEntries(rows.map(([, key, json]) => [key, JSON.parse(json)])),
  );
});

test('the example shader is the one in the page, and draws the same in both languages', async () => {
  expect(read('shaders.md')).toContain(read('examples/stripes.wgsl'));
  const images = [];
  for (const file of ['stripes.wgsl', 'stripes.glsl']) {
    const scene = JSON.parse(read('examples/stripes.json').replace('stripes.wgsl', file));
    images.push(await draw({ ...scene, assets: { texts: { [file]: read(`examples/${file}`) } } }, 64));
  }
  expect(distinct(pixels(images[0])).size).toBe(3);
  expect(gap(images[0].data, images[1].data)).toBeLessThanOrEqual(1);
});
