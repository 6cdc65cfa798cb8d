import { decode } from 'fast-png';
import { strFromU8, unzlibSync } from 'fflate';
import { createDrafter, toDxf, toPdf, toSvg } from 'inkpass/drawing';
import { DOMParser } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { box, corner, cube, drawn, extentOf, ortho, pairs, tube } from './figures.ts';

const name = '"><script>&amp; ) Tj \\ %%d\n0\nEOF\u0000 Ω泵';
const shown = name.replaceAll('\n', ' ').replace('\u0000', '\uFFFD');
const more = { lines: { hidden: true }, section: { normal: [0, 0, 1], point: [0, 0, 0] } };
const drawing = await drawn([{ mesh: tube, name }], ortho(corner), more);
const sheet = await (await createDrafter({ objects: [{ mesh: box([0, 0, 0], [300, 100, 50]), name }] })).drawSheet();
const image = { width: 2, height: 1, data: Uint8Array.of(1, 2, 3, 255, 4, 5, 6, 7) };

describe('SVG', () => {
  const parse = async (...args) =>
    new DOMParser().parseFromString(await toSvg(...args), 'image/svg+xml').documentElement;

  test('layers by visibility and kind hold every stroke, as absolute paths', async () => {
    const svg = await parse(drawing);
    expect(svg.getAttribute('viewBox')).toBe('0 0 400 400');
    expect([...svg.children].map(({ id }) => id)).toEqual(['section', 'hatching', 'hidden', 'visible']);
    for (const group of svg.querySelectorAll('g')) expect(group.getAttribute('inkscape:groupmode')).toBe('layer');
    const paths = [...svg.querySelectorAll('path')].slice(drawing.cuts.length);
    expect(paths.length).toBe(drawing.strokes.length);
    drawing.strokes.forEach(({ kind, hidden, closed, path }, i) => {
      const data = paths[i].getAttribute('d');
      expect(paths[i].parentNode.id).toBe(kind === 'hatch' ? 'hatching' : `${hidden ? 'hidden' : 'visible'}-${kind}`);
      expect(data).toMatch(closed ? /^M[\d. LC]+Z$/ : /^M[\d. LC]+$/);
      for (const [k, value] of data.match(/[\d.]+/g).entries())
        expect(Math.abs(value - path.flat()[k])).toBeLessThan(0.0051);
    });
    expect(svg.querySelector('#hidden g').getAttribute('stroke-dasharray')).toBe('6 3.6');
  });

  test('a sheet has the size of its paper, and a name stays text', async () => {
    const svg = await parse(sheet);
    expect([svg.getAttribute('width'), svg.querySelector('script')]).toEqual(['297mm', null]);
    expect([...svg.querySelectorAll('text')].map(({ textContent }) => textContent)).toContain(shown);
    expect(await toSvg(sheet)).toContain('data-part="&#34;&#62;&#60;script&#62;&#38;amp;');
  });

  test('a picture goes under the lines', async () => {
    const [picture] = (await parse(drawing, { image })).children;
    const png = Buffer.from(picture.firstElementChild.getAttribute('xlink:href').split(',')[1], 'base64');
    expect([...decode(png).data]).toEqual([...image.data]);
    await expect(toSvg(drawing, { image: { ...image, width: 3 } })).rejects.toThrow(/four bytes/);
  });
});

describe('PDF', () => {
  /** Finds each object through the cross-reference table, as a reader does. */
  async function objectsOf(...args) {
    const bytes = await toPdf(...args);
    const text = strFromU8(bytes, true);
    const table = text.slice(Number(/startxref\n(\d+)\n%%EOF\n$/.exec(text)[1]));
    expect(table).toMatch(/^xref\n/);
    return [...table.matchAll(/(\d{10}) 00000 n \n/g)].map(([, offset], i) => {
      const [head, number, entries] = /^(\d+) 0 obj\n(.*)\n(?:stream\n)?/.exec(text.slice(Number(offset)));
      expect(Number(number)).toBe(i + 1);
      const [start, length] = [Number(offset) + head.length, /\/Length (\d+)/.exec(entries)?.[1]];
      return { entries, data: length && unzlibSync(bytes.subarray(start, start + Number(length))) };
    });
  }
  const having = (objects, text) => objects.filter(({ entries }) => entries.includes(text));
  const contentOf = (objects) =>
    strFromU8(objects[/Contents (\d+)/.exec(having(objects, '/Contents')[0].entries)[1] - 1].data);

  test("the page has the drawing's shape, its layers, and a path for each stroke", async () => {
    const objects = await objectsOf(drawing, { image });
    expect(having(objects, '/MediaBox [0 0 300.000 300.000]').length).toBe(1);
    expect(having(objects, '/OCG /Name (visible-section)').length).toBe(1);
    expect(contentOf(objects).match(/ m .* [sS]$/gm).length).toBe(drawing.strokes.length);
    expect(having(objects, '/Image').map(({ data }) => [...data])).toEqual([
      [255, 7],
      [1, 2, 3, 4, 5, 6],
    ]);
  });

  test('a sheet is A4, and a name stays text', async () => {
    const objects = await objectsOf(sheet);
    expect(having(objects, '/MediaBox [0 0 841.890 595.276]').length).toBe(1);
    const [, actual] = /ActualText <feff(\w+)>/.exec(contentOf(objects));
    expect(Buffer.from(actual, 'hex').swap16().toString('utf16le')).toBe(shown);
  });
});

describe('DXF', () => {
  /** Each entity or table entry, as a function from a group code to its values. */
  async function recordsOf(drawing) {
    const records = [];
    for (const [code, value] of pairs((await toDxf(drawing)).trimEnd().split('\n'))) {
      if (Number(code) === 0) records.push([]);
      records.at(-1).push([Number(code), value]);
    }
    return records.map((groups) => (wanted) => groups.flatMap(([code, value]) => (code === wanted ? [value] : [])));
  }
  const ofType = (records, type) => records.filter((record) => record(0)[0] === type);
  function sizeOf(polyline) {
    const [left, bottom, right, top] = extentOf(polyline(10).map((x, i) => [Number(x), Number(polyline(20)[i])]));
    return [right - left, top - bottom].map((length) => Number(length.toPrecision(6)));
  }

  test('an orthographic view is at true size, with y up, in the unit of its file', async () => {
    const assets = { models: { a: { nodes: [{ parts: [{ mesh: box([0, 0, 0], [1.25, 0.5, 1]) }] }], unit: 0.0254 } } };
    const flat = await drawn([{ file: 'a' }], ortho([0, 0, 1]), { assets });
    const [outline, ...others] = ofType(await recordsOf(flat), 'LWPOLYLINE');
    expect([sizeOf(outline), outline(70), outline(8), others]).toEqual([
      [1.25, 0.5],
      ['1'],
      ['visible-silhouette'],
      [],
    ]);
    expect(Math.min(...outline(20))).toBe(2);
    expect(await toDxf(flat)).toMatch(/\$INSUNITS\n70\n1\n/);
  });

  test('hidden lines are dashed, on their own layer', async () => {
    const records = await recordsOf(await drawn([cube], ortho(corner), { lines: { hidden: true } }));
    expect(ofType(records, 'LAYER').find((layer) => layer(2)[0] === 'hidden-crease')(6)).toEqual(['DASHED']);
    expect(ofType(records, 'LTYPE').at(-1)(49)).toEqual(['0.06', '-0.036']);
  });

  test('a sheet is at true size too, and a name stays text', async () => {
    const records = await recordsOf(sheet);
    expect(ofType(records, 'LWPOLYLINE').map(sizeOf)).toContainEqual([300, 100]);
    expect(ofType(records, 'EOF').length).toBe(1);
    expect(ofType(records, 'TEXT').map((text) => text(1)[0])).toContain(shown.replace('%%', '%%%%%%'));
  });
});
