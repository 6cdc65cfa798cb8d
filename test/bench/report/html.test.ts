import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { reportToHtml } from '../../../src/bench/report/html.ts';
import { reportOf, simpleMeasurements, simpleReport } from '../made-up.ts';

const pageOf = async (report) => parseHTML(await reportToHtml(report)).document;
const texts = (page, selector) => [...page.querySelectorAll(selector)].map((element) => element.textContent);

it('leads with the verdict, then has the charts, the memory and the method', async () => {
  const report = simpleReport({ a: 10, b: 15 });
  const page = await pageOf(report);
  expect(texts(page, 'h1')).toEqual([report.verdict]);
  expect(texts(page, 'figcaption')).toEqual(['Time over a', 'Where the time goes', 'How the frames spread']);
  expect(page.querySelectorAll('figure > svg')).toHaveLength(3);
  expect(texts(page, 'h2')).toEqual(expect.arrayContaining(['Memory', 'Method']));
  expect(texts(page, '.notice')).toEqual([]);
});

it('sums up many scenes first, and draws time against what they vary', async () => {
  const measurements = [1000, 2000].flatMap((value) => {
    const [one] = simpleMeasurements({ a: value / 100, b: value / 50 }, { scene: `Scene ${value}`, noise: 0 });
    one.experiment.sweep = { name: 'Triangles', axis: 'Triangles', value };
    return one;
  });
  const page = await pageOf(reportOf(measurements));
  expect(texts(page, '.cards figcaption')).toEqual([
    'The time of b over a',
    'Where the mean frame’s time goes',
    'Triangles',
  ]);
  expect(texts(page, '.cards svg text')).toEqual(expect.arrayContaining(['All scenes', '2.00×', '15.0', '30.0']));
  expect(texts(page, 'summary b')).toEqual(['Scene 1000', 'Scene 2000']);
});

it('names a software adapter, a partial run and the wall clock in its header', async () => {
  const page = await pageOf(
    simpleReport({ a: 10, b: 15 }, { software: true, timestamps: false, endedBecause: 'it was interrupted' }),
  );
  expect(texts(page, 'header .notice').join()).toMatch(/Software adapter: Test GPU.*partial.*interrupted.*wall clock/);
});

it.each([
  ['no results', () => reportOf([])],
  ['one frame', () => simpleReport({ a: 10, b: 15 }, { frames: 1 })],
  ['many frames of one pipeline', () => simpleReport({ a: 0.01 }, { frames: 5000 })],
])('has no broken figure with %s', async (_, make) => {
  const source = await reportToHtml(make());
  expect(source).not.toMatch(/NaN|undefined|Infinity/);
  expect(source.length).toBeLessThan(60_000);
});

it.each([1, 2])('keeps names as text in %d scenes, and refers to nothing outside itself', async (scenes) => {
  const name = '"><script>x</script>&lt;';
  const names = [name, `${name}-b`];
  const times = { [names[0]]: 10, [names[1]]: 15 };
  const report = reportOf(names.slice(0, scenes).flatMap((scene) => simpleMeasurements(times, { scene })));
  report.adapter.name = name;
  report.results[0].passes[0].name = `</title>${name}`;
  report.thumbnails = [{ scene: name, image: 'picture.png' }];
  const page = await pageOf(report);
  expect(page.querySelectorAll('script, link, [src], [href]')).toHaveLength(0);
  expect(texts(page, 'h2, summary b')).toContain(name);
  expect(texts(page, 'svg text')).toContain(name);
});
