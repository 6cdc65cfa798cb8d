import { CHART_FRAMES, timings, untimedFrames } from '../viewport/frame-stats.ts';

const HEIGHT = 100;
const PALETTE_SIZE = 8;

/** A pass keeps its colour for as long as the page is open, in the chart and in the graph. */
const colorIndex = new Map<string, number>();
export function passColor(name: string): string {
  if (!colorIndex.has(name)) colorIndex.set(name, colorIndex.size % PALETTE_SIZE);
  return `var(--series-${colorIndex.get(name)})`;
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

const milliseconds = (ms: number) => `${ms.toFixed(ms < 1 ? 3 : ms < 100 ? 2 : 0)} ms`;

/** The first of 1, 2, 5, 10, 20 and so on that holds `value`. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((([1, 2, 5].find((digit) => digit * power >= value) ?? 10) * power).toPrecision(1));
}

/** A bar for each frame, stacked by pass, over a table of medians. */
export function TimingChart() {
  const frames = timings.value;
  const last = frames.at(-1);
  if (!last && untimedFrames.value > 0) {
    return (
      <p class="hint">
        This GPU’s timestamps are unusable, so passes cannot be timed. The benchmark uses the wall clock.
      </p>
    );
  }
  if (!last) return <p class="hint">Waiting for the first timed frame…</p>;
  const stacks = frames.map(({ passes }) => passes.filter(({ ms }) => ms > 0));
  const top = roundUp(Math.max(0.001, ...stacks.map((passes) => passes.reduce((sum, { ms }) => sum + ms, 0))));
  const bars = new Map<string, string>();
  for (const [i, passes] of stacks.entries()) {
    let y = HEIGHT;
    for (const { name, ms } of passes) {
      const height = (ms / top) * HEIGHT;
      bars.set(name, `${bars.get(name) ?? ''}M${CHART_FRAMES - frames.length + i} ${y}h.8v${-height}h-.8z`);
      y -= height;
    }
  }
  // Frames of other passes are another method's, and would blur the medians.
  const namesOf = (frame: typeof last) => frame.passes.map(({ name }) => name).join();
  const alike = frames.slice(frames.findLastIndex((frame) => namesOf(frame) !== namesOf(last)) + 1).slice(-30);
  return (
    <>
      <figure class="chart">
        <span>{top} ms</span>
        <svg
          viewBox={`0 0 ${CHART_FRAMES} ${HEIGHT}`}
          preserveAspectRatio="none"
          role="img"
          aria-label="GPU time of each pass, frame by frame"
        >
          {[...bars].map(([name, path]) => (
            <path key={name} d={path} style={{ fill: passColor(name) }} />
          ))}
        </svg>
      </figure>
      <table class="times">
        <caption>Medians of the last {alike.length === 1 ? 'frame' : `${alike.length} frames`}</caption>
        <tbody>
          {last.passes.map(({ name }, i) => (
            <tr key={`${i} ${name}`}>
              <th scope="row">
                <span class="swatch" style={{ background: passColor(name) }} /> {name}
              </th>
              <td>{milliseconds(median(alike.map(({ passes }) => passes[i].ms)))}</td>
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row">Whole frame, on the GPU</th>
            <td>{milliseconds(median(alike.map(({ gpuMs }) => gpuMs)))}</td>
          </tr>
          <tr>
            <th scope="row">Preparing and submitting, on the CPU</th>
            <td>{milliseconds(median(alike.map(({ cpuMs }) => cpuMs)))}</td>
          </tr>
        </tfoot>
      </table>
    </>
  );
}
