import { count, figure, groupBy, plural, VIEWED } from '../format.ts';
import { SMALLEST_DIFFERENCE, sum, typical } from '../statistics.ts';
import type { Report, Result } from '../types.ts';
import { type Charts, chartsFor } from './charts.ts';
import { describeFrame, describeSavings, framesOf } from './frames.ts';
import { type Content, html, Markup } from './markup.ts';
import css from './page.css?raw';
import { averageName, clockName, matchupTable, memoryTable, sceneTable, type Table } from './tables.ts';
import { explainVerdict, frameStats, type Matchup, matchupsOf, resultsOf, stateVerdict } from './verdict.ts';

/** With more scenes than this, each starts folded. */
const MOST_OPEN_SCENES = 6;
const MOST_RATIOS_A_CHART = 18;
const MOST_IN_STRIP = 6;
const RATIO_KEY =
  'A ratio’s bar is its 95% interval: green if clearly faster, red if clearly slower, and otherwise grey.';
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

const section = (title: string, ...contents: Content[]) => html`<section><h2>${title}</h2>${contents}</section>\n`;
const note = (text: string) => html`<p class="faint">${text}</p>`;
const cards = (contents: Content[]) => html`<div class="grid cards">${contents}</div>`;

/** Keeps a name such as two-pass, or a range, on one line. */
const unbroken = (text: string) =>
  text.split(/(\S+[-–]\S+)/).map((part, index) => (index % 2 ? html`<span class="whole">${part}</span>` : part));

function table({ head, rows, words, notes = [] }: Table) {
  const kind = (column: number) => words.includes(column) && html` class="words"`;
  const header = head.map((cell, column) => html`<th${kind(column)}>${cell}</th>`);
  const body = rows.map((row) => html`<tr>${row.map((cell, column) => html`<td${kind(column)}>${cell}</td>`)}</tr>`);
  return html`<div class="scroll"><table><thead><tr>${header}</tr></thead><tbody>${body}</tbody></table></div>${notes.map(note)}`;
}

/** A report may come from anywhere, so only an embedded PNG is shown. */
function picture({ thumbnails }: Report, scene: string) {
  const image = thumbnails.find((thumbnail) => thumbnail.scene === scene)?.image;
  return image?.startsWith('data:image/png;base64,') && html`<img src="${image}" alt="${scene}">`;
}

/** Pictures from all through the run, each different from the others. */
function filmstrip(report: Report) {
  const bare = report.thumbnails.filter(({ scene }) => !scene.endsWith(VIEWED));
  const distinct = groupBy(bare, ({ image }) => image).map(([, [first]]) => first.scene);
  const shown = distinct.filter((_, index) => index % Math.ceil(distinct.length / MOST_IN_STRIP) === 0);
  return shown.length > 1 && html`<div class="strip">${shown.map((scene) => picture(report, scene))}</div>`;
}

function header(report: Report) {
  const { adapter, suite, date, partial, warnings, results, comparisons } = report;
  const [sentence, ...more] = (report.verdict || stateVerdict(results, comparisons)).split(/(?<=\.) /);
  const [, headline = sentence, aside] = /^(.*)( \([^(]*\)\.)$/.exec(sentence) ?? [];
  const frames = framesOf(report);
  const why = frames.length === 1 && explainVerdict(report);
  const kicker = ['inkpass benchmark', suite && `${suite} suite`, date.slice(0, 10), partial && 'partial'];
  const machine = adapter.software
    ? html`<p class="notice"><b>Software adapter: ${adapter.name}.</b> It runs on the CPU, so these times say nothing about real GPUs.</p>`
    : html`<p>Measured on <b>${adapter.name}</b>.</p>`;
  return html`<header>
<p class="kicker">${unbroken(kicker.filter(Boolean).join(' · '))}</p>
<h1>${unbroken(headline)}${aside && html`<small>${unbroken(aside)}</small>`}</h1>
${more.length > 0 && html`<p class="lead">${more.join(' ')}</p>`}${why && html`<p>${why}</p>`}
${machine}${warnings.map((warning) => html`<p class="notice">${warning}</p>`)}${filmstrip(report)}
</header>\n`;
}

function claims(report: Report) {
  const list = report.claims.map(
    ({ claim, measured, verdict }) =>
      html`<div class="card"><span class="badge" data-verdict="${verdict}">${verdict}</span><p><b>${claim}</b></p>${note(measured)}</div>`,
  );
  return list.length > 0 && section(report.suite === 'paper' ? 'The paper’s claims' : 'What was expected', cards(list));
}

/** A chart of every variant against its baseline. With one such pair, a row for each scene says more. */
function ratioCharts(matchups: Matchup[], charts: Charts) {
  const [lead, ...others] = matchups;
  if (lead && others.length === 0 && lead.scenes.length > 1 && lead.scenes.length <= MOST_RATIOS_A_CHART) {
    const rows = lead.scenes.map((comparison) => ({ ...comparison, label: comparison.scene.replace(VIEWED, '') }));
    return [
      charts.ratios(`The time of ${lead.variant} over ${lead.baseline}`, [...rows, { ...lead, label: 'All scenes' }]),
    ];
  }
  return groupBy(matchups, ({ baseline }) => baseline).map(([baseline, group]) =>
    charts.ratios(
      `Time over ${baseline}${group[0].scenes.length > 1 ? `, in ${group[0].scenes.length} scenes` : ''}`,
      group.map((matchup) => ({ ...matchup, label: matchup.variant })),
    ),
  );
}

/** `title` is given where the report has another kind of frame too. */
function overview(report: Report, charts: Charts, title?: string) {
  const matchups = matchupsOf(report.comparisons);
  if (matchups.length === 0) return null;
  const [lead] = matchups;
  const pooled = lead.scenes.length > 1;
  const rowHeight = matchups.length === 1 ? 64 : undefined;
  const results = resultsOf(lead, report.results);
  const [only, ...others] = new Set(results.map(({ pipeline }) => pipeline));
  const caption = `Where the mean frame’s time goes${only && others.length === 0 ? `, in ${only}` : ''}`;
  const why = pooled && charts.passes(caption, results, rowHeight);
  return section(
    title ?? 'How much, and how sure',
    title && html`<p>${explainVerdict(report)} ${describeSavings(report.results)}</p>`,
    note(RATIO_KEY),
    cards([ratioCharts(matchups, charts), why]),
    pooled && matchups.length > 1 && table(matchupTable(report)),
  );
}

function sweeps(report: Report, charts: Charts) {
  const swept = report.results.filter(({ sweep }) => sweep);
  const figures = groupBy(swept, ({ sweep }) => sweep?.name ?? '').map(([name, results]) =>
    charts.sweep(name, results, clockName(report)),
  );
  return (
    figures.length > 0 &&
    section('How time grows', note(`${averageName(report)}s, in their 95% intervals.`), cards(figures))
  );
}

function factsOf(results: Result[]): string {
  const [{ triangles, width, height, frames }] = results;
  const times = results.map((result) => typical(frameStats(result)));
  const range = [...new Set([Math.min(...times), Math.max(...times)].map(figure))].join(' to ');
  const facts = [plural(triangles, 'triangle'), `${width}×${height}`, describeFrame(results)];
  return [...facts, `${plural(frames, 'frame')} each`, `${range} ms`].filter(Boolean).join(' · ');
}

const sceneCharts = (report: Report, results: Result[], charts: Charts) => [
  charts.passes('Where the time goes', results),
  charts.spread(results, clockName(report)),
];

function sceneDetails(report: Report, results: Result[], charts: Charts, open: boolean) {
  const [{ scene }] = results;
  return html`<details${open && ' open'}><summary>${picture(report, scene)}
<span><b>${scene}</b><span class="faint">${factsOf(results)}</span></span></summary>
<div class="grid">${sceneCharts(report, results, charts)}</div>
${table(sceneTable(report, results))}</details>\n`;
}

/** With one scene there is nothing to sum up or to fold. */
function onlyScene(report: Report, charts: Charts) {
  const { results } = report;
  const matchups = matchupsOf(report.comparisons);
  const image = picture(report, results[0].scene);
  return section(
    results[0].scene,
    note([factsOf(results), describeSavings(results)].filter(Boolean).join(' · ')),
    cards([
      image && html`<figure class="picture">${image}</figure>`,
      ratioCharts(matchups, charts),
      sceneCharts(report, results, charts),
    ]),
    table(sceneTable(report, results)),
    matchups.length > 0 && note(RATIO_KEY),
  );
}

function manyScenes(report: Report, charts: Charts) {
  const frames = framesOf(report);
  const scenes = groupBy(report.results, ({ scene }) => scene);
  const details = scenes.map(([, results], index) =>
    sceneDetails(report, results, charts, index === 0 || scenes.length <= MOST_OPEN_SCENES),
  );
  return [
    frames.map((frame) => overview(frame, charts, frames.length > 1 ? frame.title : undefined)),
    sweeps(report, charts),
    details.length > 0 && section('What was measured', details),
  ];
}

function method(report: Report) {
  const { adapter, clock, clockStepMs, results } = report;
  const kinds =
    framesOf(report)
      .map(({ title }) => title.replace('The', 'the'))
      .join('; and ') || 'none was';
  const frames = plural(sum(results.map((result) => result.frames)), 'frame');
  const rounding = clockStepMs === null ? 'No rounding was found.' : `It is rounded to ${count(clockStepMs * 1e6)} ns.`;
  const facts = {
    Adapter: adapter.name + (adapter.software ? ' (software)' : ''),
    Clock:
      clock === 'wall'
        ? `The wall clock, from the start of encoding until the queue is idle. ${rounding}`
        : `Timestamp queries. A frame runs from its first pass’s start to its last pass’s end. ${rounding}`,
    Frames: `${frames}, of which ${count(sum(results.map(({ dropped }) => dropped)))} had impossible timestamps. Each is drawn at one sample a pixel, on an idle queue: ${kinds}.`,
    Order: 'After a warm-up, each round draws every variant once, in an order that rotates.',
    Ratios: `Frames are paired by round. A ratio is ${
      clockStepMs === null
        ? 'the 20% trimmed mean of their log ratios'
        : 'that of their means, which rounding does not bias, without the rounds that stalled'
    }, with a Student’s t interval. Over several scenes it is the geometric mean.`,
    Verdicts: `A difference is clear if its whole interval lies more than ${SMALLEST_DIFFERENCE * 100}% from 1.`,
  };
  return html`<dl>${Object.entries(facts).map(([name, text]) => html`<dt>${name}</dt><dd>${text}</dd>`)}</dl>`;
}

export function renderPage(report: Report, document: Document): string {
  const charts = chartsFor(report.results, document);
  const scenes = groupBy(report.results, ({ scene }) => scene);
  const memory = memoryTable(report);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>inkpass benchmark: ${report.suite ?? scenes[0]?.[0] ?? 'no results'}</title>
<style>${new Markup(css)}</style>
</head>
<body>
${header(report)}<main>
${claims(report)}${(scenes.length === 1 ? onlyScene : manyScenes)(report, charts)}
${memory.rows.length > 0 && section('Memory', table(memory))}
${section('Method', method(report))}</main>
</body>
</html>
`.source;
}
