// npm run test:portable [-- firefox|deno]: runs inkpass on a second WebGPU, and compares its pictures with Dawn's.
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { tableToText } from '../../src/bench/report/text.ts';
import { createDevice } from '../../src/node/gpu.ts';
import { writePng } from '../../src/node/images.ts';
import { drawCases, type Picture, type Run } from './cases.ts';
import { findProgram, inChromium, inDeno, inFirefox } from './hosts.ts';

const OUT = resolve('out/portable');
const BUNDLE = join(OUT, 'bundle');
/** Of 255, in any channel. */
const TOLERANCE = 8;
/** The share of pixels that may differ in a way that the shift of an edge by one pixel does not explain. */
const MOST_UNEXPLAINED = 0.003;

const firefoxes = [
  '/Applications/Firefox.app/Contents/MacOS/firefox',
  join(process.env.PROGRAMFILES ?? '/', 'Mozilla Firefox/firefox.exe'),
];
const asked = process.argv.slice(2);
const hosts = [
  { name: 'firefox', program: findProgram('FIREFOX_PATH', ['firefox', 'firefox-esr'], firefoxes), run: inFirefox },
  { name: 'deno', program: findProgram('DENO_PATH', ['deno']), run: inDeno },
].flatMap(({ program, ...host }) =>
  program && (!asked.length || asked.includes(host.name)) ? { program, ...host } : [],
);

const bytesOf = ({ data = '' }: Picture) => new Uint8Array(Buffer.from(data, 'base64'));

async function save(host: string, pictures: Picture[]): Promise<void> {
  for (const picture of pictures.filter(({ data }) => data)) {
    await writePng(join(OUT, host, `${picture.name.replace(/\W+/g, '-')}.png`), { ...picture, data: bytesOf(picture) });
  }
}

/** Whether each channel of a pixel lies among those of `other`'s pixels within `reach` of it. */
function resembles(bytes: Uint8Array, other: Uint8Array, width: number, pixel: number, reach: number): boolean {
  const steps = reach ? [-reach, 0, reach] : [0];
  const near = steps.flatMap((dy) => steps.map((dx) => pixel + dy * width + dx));
  return [0, 1, 2, 3].every((channel) => {
    const values = near.flatMap((index) => other[4 * index + channel] ?? []);
    const value = bytes[4 * pixel + channel];
    return value >= Math.min(...values) - TOLERANCE && value <= Math.max(...values) + TOLERANCE;
  });
}

/** Shares of the pixels, or why there are none. Two drivers snap vertices differently, which shifts edges. */
function compare(picture: Picture, reference?: Picture): { differing: number; unexplained: number } | string {
  if (!picture.data || !reference?.data) return picture.error ?? `Dawn: ${reference?.error ?? 'no picture'}`;
  const { width, height } = picture;
  const [ours, theirs] = [bytesOf(picture), bytesOf(reference)];
  if (ours.length !== theirs.length) return `is ${width}×${height}, not ${reference.width}×${reference.height}`;
  if (theirs.every((byte) => byte === theirs[0])) return 'Dawn drew nothing';
  const all = Array.from({ length: width * height }, (_, pixel) => pixel);
  const differing = all.filter((pixel) => !resembles(ours, theirs, width, pixel, 0));
  // Both ways, so that a thin line that only one of them has counts.
  const unexplained = differing.filter(
    (pixel) => !resembles(ours, theirs, width, pixel, 1) || !resembles(theirs, ours, width, pixel, 1),
  );
  return { differing: differing.length / all.length, unexplained: unexplained.length / all.length };
}

/** Prints a host's runs, and gives the number of faults. */
function judge(runs: Run[], references: Picture[]): number {
  const rows = runs
    .flatMap(({ pictures }) => pictures)
    .map((picture) => {
      const found = compare(
        picture,
        references.find(({ name }) => name === picture.name),
      );
      if (typeof found === 'string') return ['FAILED', picture.name, '', '', found];
      const status = found.unexplained <= MOST_UNEXPLAINED ? 'ok' : 'FAILED';
      return [status, picture.name, ...Object.values(found).map((share) => `${(100 * share).toFixed(3)}%`), ''];
    });
  const errors = runs.flatMap((run) => run.errors);
  console.log(
    tableToText({ head: ['', 'Picture', 'Pixels that differ', 'Not by a shift', ''], words: [0, 1, 4], rows }),
  );
  console.log(['', ...runs.flatMap(({ notes }) => notes), ...errors.map((error) => `FAILED: ${error}`)].join('\n'));
  return errors.length + rows.filter(([status]) => status !== 'ok').length;
}

async function main(): Promise<number> {
  await build({
    logLevel: 'error',
    build: {
      outDir: BUNDLE,
      emptyOutDir: true,
      modulePreload: false,
      rolldownOptions: {
        input: join(import.meta.dirname, 'probe.ts'),
        preserveEntrySignatures: 'strict',
        output: { entryFileNames: 'probe.js' },
      },
    },
  });
  const device = await createDevice();
  const references = await drawCases(device).finally(() => device.destroy());
  let faults = 0;
  if (hosts.some(({ name }) => name === 'firefox')) {
    const [{ pictures, errors, notes }] = await inChromium(BUNDLE);
    console.log(['In Chromium:', ...notes, ...errors.map((error) => `FAILED: ${error}`)].join('\n'));
    references.push(...pictures);
    faults += errors.length;
  }
  await save('dawn', references);
  for (const { name, program, run } of hosts) {
    console.log(`\nIn ${name} (${program}), against Dawn:`);
    const runs = await run(program, BUNDLE).catch((error): Run[] => [
      { pictures: [], errors: [error.message], notes: [] },
    ]);
    await save(
      name,
      runs.flatMap(({ pictures }) => pictures),
    );
    faults += judge(runs, references);
  }
  return faults;
}

if (hosts.length === 0) {
  console.error('This needs Firefox or Deno. Install one, or set FIREFOX_PATH or DENO_PATH to its program.');
  process.exitCode = 1;
} else {
  const faults = await main();
  console.log(`\n${faults ? `${faults} failed` : 'All agree'}. The pictures are in ${OUT}.`);
  if (faults) process.exitCode = 1;
}
