// npm run bench:paper [-- REPORT.json]: runs the paper suite, or reads a report of it, and rewrites docs/benchmark.md.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { parseReport, type Report, reportToHtml, runBenchmark } from '../src/bench/index.ts';
import { averageName, claimTable, clockName, OVERVIEW_KEY, overviewTable } from '../src/bench/report/tables.ts';
import { describeMachine, tableToMarkdown } from '../src/bench/report/text.ts';
import { createDevice } from '../src/node/gpu.ts';

const PAGE = new URL('../docs/benchmark.md', import.meta.url);
const SECTION = /(?<=<!-- npm run bench:paper rewrites from here -->\n).*?(?=<!-- to here -->)/s;
const OUT = 'out/paper';

async function run(): Promise<Report> {
  const device = await createDevice();
  let last = '';
  const report = await runBenchmark({
    device,
    suite: 'paper',
    onProgress({ fraction, scene }) {
      if (scene !== last) console.error(`${Math.floor(fraction * 100)}%: ${scene}`);
      last = scene;
    },
  });
  device.destroy();
  await mkdir(OUT, { recursive: true });
  await writeFile(`${OUT}/report.json`, JSON.stringify(report));
  await writeFile(`${OUT}/report.html`, await reportToHtml(report));
  console.error(`The whole report is in ${OUT}`);
  return report;
}

function sectionFor(report: Report): string {
  const threeTones = report.results.filter(({ sweep }) => sweep?.name.startsWith('3 tones'));
  const times = overviewTable(report, threeTones);
  const rows = times.rows.map(([scene, ...cells]) => [scene.replace(', 3 tones', ''), ...cells]);
  const blocks = [
    `Measured by \`npm run bench:paper\` on ${describeMachine(report)}. Brackets hold 95% intervals.`,
    tableToMarkdown(claimTable(report)),
    `${averageName(report)} ${clockName(report)} milliseconds in three tones. ${OVERVIEW_KEY}`,
    tableToMarkdown({ ...times, rows }),
    ...report.warnings,
  ];
  return `\n${blocks.join('\n\n')}\n\n`;
}

const [file] = process.argv.slice(2);
if (!SECTION.test(await readFile(PAGE, 'utf8'))) throw new Error('docs/benchmark.md has lost its markers');
const report = file ? parseReport(await readFile(file, 'utf8'), file) : await run();
if (report.suite !== 'paper' || report.partial) throw new Error('the table needs a whole run of the paper suite');
await writeFile(
  PAGE,
  (await readFile(PAGE, 'utf8')).replace(SECTION, () => sectionFor(report)),
);
console.error('Rewrote docs/benchmark.md');
