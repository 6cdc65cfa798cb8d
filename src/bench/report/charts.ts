// Static SVG. Plot draws into a document of its own, so this needs no page.
import * as Plot from '@observablehq/plot';
import { figure, times } from '../format.ts';
import { quantile, sum, typical } from '../statistics.ts';
import type { Ratio, Result } from '../types.ts';
import { html, Markup } from './markup.ts';
import { frameStats, meanFrames } from './verdict.ts';

/** Two charts fit side by side on a desktop, and the text of one is still legible on a phone. */
const WIDTH = 440;
const ROW = 28;
const CHARACTER = 6.6;
const LONGEST_LABEL = 26;
const MOST_DOTS = 100;
const VARIANT_COLORS = ['#2f7fc1', '#e8743b', '#4ca165', '#a862bd', '#c9971c', '#d9536a', '#3aa6a6', '#8a8578'];
const PASS_COLORS = [
  '#51658c',
  '#e0b040',
  '#5bb0a0',
  '#c9707d',
  '#9b8bc9',
  '#a3b565',
  '#d98d55',
  '#74a9d8',
  '#8a8578',
  '#7d5a50',
];
/** Roundest first. */
const ROUND_RATIOS = [1, 10, 0.1, 100, 0.01, 2, 0.5, 5, 0.2, 3, 1.5, 0.7, 1.2, 0.8, 1.1, 0.9, 1.3, 1.05, 0.95];
const VERDICT_COLORS = { faster: '#2f9257', slower: '#d1493f', 'no clear difference': '#8a8578' };

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

const colorsOf = (palette: string[], names: string[]) => {
  const distinct = [...new Set(names)];
  return (name: string) => palette[distinct.indexOf(name) % palette.length];
};

const legend = (names: string[], color: (name: string) => string) =>
  html`<ul class="legend">${[...new Set(names)].map((name) => html`<li><i style="background:${color(name)}"></i>${name}</li>`)}</ul>`;

/** A row for each label. Rows are placed by index, since two labels may read alike. */
function rowsFor(labels: string[], rowHeight = ROW): Plot.PlotOptions {
  const short = labels.map((label) => (label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label));
  return {
    height: labels.length * rowHeight + 52,
    marginTop: 8,
    marginLeft: 16 + CHARACTER * Math.max(...short.map((label) => label.length)),
    y: { type: 'band', domain: labels.map((_, row) => row), tickFormat: (row) => short[row], tickSize: 0, label: null },
  };
}

/** A logarithmic axis that holds 1 and every value, with round ticks that are a quarter of it apart or more. */
function ratioAxis(values: number[]) {
  const logs = values.map((value) => Math.min(Math.max(Math.log(value), -5), 5));
  const [low, high] = [Math.min(-0.05, ...logs), Math.max(0.05, ...logs)];
  const margin = (high - low) * 0.08;
  const ticks: number[] = [];
  for (const tick of ROUND_RATIOS) {
    const inside = Math.log(tick) >= low - margin && Math.log(tick) <= high + margin;
    if (inside && ticks.every((other) => Math.abs(Math.log(tick / other)) > (high - low) / 4)) ticks.push(tick);
  }
  return { domain: [low - margin, high + margin].map(Math.exp), ticks };
}

/** Every chart of one report gives a variant, or a pass, the same colour. */
export function chartsFor(all: Result[], document: Document) {
  const variantColor = colorsOf(
    VARIANT_COLORS,
    all.map(({ variant }) => variant),
  );
  const passColor = colorsOf(
    PASS_COLORS,
    all.flatMap(({ passes }) => passes.map(({ name }) => name)),
  );
  const axis = (label: string) =>
    ({ label, labelAnchor: 'center', labelArrow: 'none', labelOffset: 38, grid: true }) as const;

  const figureOf = (title: string, options: Plot.PlotOptions, key?: Markup) => {
    const svg = Plot.plot({
      document,
      width: WIDTH,
      marginBottom: 44,
      marginRight: 20,
      style: { fontSize: '12px' },
      ...options,
    });
    svg.setAttribute('role', 'img');
    return html`<figure><figcaption>${title}</figcaption>${key}${new Markup(svg.outerHTML)}</figure>`;
  };

  return {
    /** Each ratio with its interval, about a line at 1. */
    ratios(title: string, ratios: (Ratio & { label: string })[]) {
      const rows = ratios.map((ratio, row) => ({ ...ratio, row, color: VERDICT_COLORS[ratio.verdict] }));
      const { domain, ticks } = ratioAxis(rows.flatMap(({ ratio, ci95 }) => [ratio, ...(ci95 ?? [])]));
      return figureOf(title, {
        ...rowsFor(rows.map(({ label }) => label)),
        marginRight: 52,
        x: {
          ...axis('← less time · more time →'),
          type: 'log',
          clamp: true,
          domain,
          ticks,
          tickFormat: (value: number) => `${value}×`,
        },
        marks: [
          Plot.ruleX([1]),
          Plot.ruleY(rows, {
            y: 'row',
            x1: (d) => d.ci95?.[0],
            x2: (d) => d.ci95?.[1],
            stroke: 'color',
            strokeWidth: 3,
          }),
          Plot.dot(rows, { y: 'row', x: 'ratio', fill: 'color', r: 4.5 }),
          Plot.text(rows, { y: 'row', text: (d) => times(d.ratio), frameAnchor: 'right', textAnchor: 'start', dx: 10 }),
        ],
      });
    },

    /** Frame time against the quantity that a series of scenes varies, in a band of its 95% interval. */
    sweep(title: string, results: Result[], clock: string) {
      const points = results.map((result) => {
        const stats = frameStats(result);
        const [low, high] = stats.meanCi95 ?? stats.ci95;
        const { variant, sweep } = result;
        return { x: sweep?.value, ms: typical(stats), low, high, variant, color: variantColor(variant) };
      });
      const series = { x: 'x', z: 'variant', sort: 'x' };
      return figureOf(
        title,
        {
          height: 260,
          marginTop: 30,
          marginLeft: 48,
          x: { ...axis(results[0].sweep?.axis ?? ''), zero: true, ticks: 5, tickFormat: compact.format, grid: false },
          y: { label: `${clock} ms`, labelArrow: 'none', zero: true, grid: true, ticks: 5, nice: true },
          marks: [
            Plot.ruleY([0]),
            Plot.areaY(points, { ...series, y1: 'low', y2: 'high', fill: 'color', fillOpacity: 0.12 }),
            Plot.lineY(points, { ...series, y: 'ms', stroke: 'color', strokeWidth: 2 }),
            Plot.dot(points, { x: 'x', y: 'ms', fill: 'color' }),
          ],
        },
        legend(
          results.map(({ variant }) => variant),
          variantColor,
        ),
      );
    },

    /** Each variant's passes, stacked, with a mark at the time of the whole frame. */
    passes(title: string, results: Result[], rowHeight = ROW) {
      const means = meanFrames(results);
      const bars = means.flatMap(({ passes }, row) =>
        passes.map(({ name, ms }) => ({ row, name, ms, color: passColor(name) })),
      );
      if (bars.length === 0) return null;
      const frames = means.map(({ ms, passes }, row) => ({
        row,
        ms,
        end: Math.max(ms, sum(passes.map((pass) => pass.ms))),
      }));
      return figureOf(
        title,
        {
          ...rowsFor(
            means.map(({ variant }) => variant),
            rowHeight,
          ),
          marginRight: 48,
          x: { ...axis('GPU ms; the mark is the whole frame'), ticks: 4 },
          marks: [
            Plot.barX(bars, {
              y: 'row',
              x: 'ms',
              fill: 'color',
              insetTop: 3,
              insetBottom: 3,
              title: (d) => `${d.name}: ${figure(d.ms)} ms`,
            }),
            Plot.tickX(frames, { y: 'row', x: 'ms', strokeWidth: 2 }),
            Plot.text(frames, { y: 'row', x: 'end', text: (d) => figure(d.ms), textAnchor: 'start', dx: 6 }),
          ],
        },
        legend(
          bars.map(({ name }) => name),
          passColor,
        ),
      );
    },

    /** A dot for each frame, over a box of the middle half. Of very many frames, evenly spaced ranks are shown. */
    spread(results: Result[], clock: string) {
      const boxes = results.map((result, row) => {
        const { samples } = frameStats(result);
        const [low, high] = [quantile(samples, 0.25), quantile(samples, 0.75)];
        return { row, samples, ms: typical(frameStats(result)), low, high, color: variantColor(result.variant) };
      });
      const dots = boxes.flatMap(({ row, samples, color }) => {
        const ranks = Array.from({ length: MOST_DOTS }, (_, i) => i / (MOST_DOTS - 1));
        const shown = samples.length > MOST_DOTS ? ranks.map((rank) => quantile(samples, rank)) : samples;
        return shown.map((ms) => ({ row, ms, color }));
      });
      return figureOf('How the frames spread', {
        ...rowsFor(results.map(({ variant }) => variant)),
        x: { ...axis(`${clock} ms; the box is the middle half`), ticks: 4, nice: true, inset: 6 },
        marks: [
          Plot.barX(boxes, {
            y: 'row',
            x1: 'low',
            x2: 'high',
            fill: 'color',
            fillOpacity: 0.22,
            insetTop: 3,
            insetBottom: 3,
          }),
          Plot.dot(dots, { y: 'row', x: 'ms', fill: 'color', fillOpacity: 0.6, r: 2.5 }),
          Plot.tickX(boxes, { y: 'row', x: 'ms', strokeWidth: 2 }),
        ],
      });
    },
  };
}

export type Charts = ReturnType<typeof chartsFor>;
