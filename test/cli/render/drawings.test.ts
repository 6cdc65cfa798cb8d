import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inkpass, tempFolder } from '../../support/cli.ts';
import { boxObj, movingSquare } from '../../support/inputs.ts';

const cwd = tempFolder({ 'box.obj': boxObj([4, 2, 1]), 'moving.glb': await movingSquare() });
const render = (line) => inkpass(['render', ...line.split(' ')], { cwd });
const read = (name) => readFileSync(join(cwd, name), 'latin1');

/** The least and the greatest x of the paths in a text. */
function spanOf(svg) {
  const xs = [...svg.matchAll(/[ML]([\d.]+) /g)].map(([, x]) => Number(x));
  return [Math.min(...xs), Math.max(...xs)];
}

test('lines alone need no GPU, and take the flags of a picture', async () => {
  const flags = '--size 200x100 --ortho --azimuth 0 --elevation 20 --line-color 123456 --hidden-lines --section -x';
  // On the CPU, a renderer says so on standard error.
  expect(await render(`box.obj -o cut.svg --view lines ${flags}`)).toMatchObject({ status: 0, stderr: '' });
  const svg = read('cut.svg');
  expect(svg).toMatch(/viewBox="0 0 200 100".*id="hidden-crease"[^>]*stroke="#123456"/s);
  expect(svg).not.toContain('<image');
  expect(spanOf(svg)[0]).toBeCloseTo(100, 1);
});

test('by default the lines lie over the shaded picture', async () => {
  expect((await render('box.obj -o over.svg --size 32 --samples 1')).status).toBe(0);
  expect(read('over.svg')).toMatch(/<image .*<g id="visible-silhouette"/s);
});

test('a sheet takes its paper, unit and scale, and the name of its input', async () => {
  expect((await render('box.obj -o sheet.svg --sheet --paper a3 --unit cm --scale 3:1 --angle third')).status).toBe(0);
  const texts = [...read('sheet.svg').matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
  expect(texts).toEqual(expect.arrayContaining(['4', '2', '1', 'box.obj', '3:1', 'cm', 'Third angle']));
  expect(read('sheet.svg')).toContain('width="420mm"');
});

test('a clip gives a drawing a frame, under one camera', async () => {
  expect(
    (await render('moving.glb -o clip/a.svg --view lines --clip --frames 2 --file-camera front --size 400')).status,
  ).toBe(0);
  const spans = readdirSync(join(cwd, 'clip')).map((name) => spanOf(read(`clip/${name}`)));
  expect(spans).toEqual([
    [50, 150],
    [150, 250],
  ]);
});

test('a batch writes any of the formats', async () => {
  expect((await render('box.obj moving.glb --out-dir all --format dxf')).status).toBe(0);
  for (const name of ['box', 'moving']) expect(read(`all/${name}.dxf`)).toMatch(/LWPOLYLINE.*EOF\n$/s);
});

test.each([
  ['-o a.png --sheet', '--sheet needs an SVG, PDF or DXF'],
  ['-o a.pdf --paper a3', '--paper needs --sheet'],
  ['-o a.pdf --section w', 'Expected x, y, z'],
])('%s is a wrong call', async (flags, message) => {
  expect(await render(`box.obj ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
