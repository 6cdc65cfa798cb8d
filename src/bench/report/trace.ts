// The measured frames in the Trace Event format, which Perfetto and chrome://tracing open. Its times are microseconds.
import type { AdapterSummary } from '../../renderer/types.ts';
import type { Measurement, Span } from '../experiment.ts';
import type { Report } from '../types.ts';

/** Of each scene. More would only make a file that is slow to open. */
const MOST_ROUNDS = 1000;

/** Slices on one track must nest. Passes overlap on a tile GPU, so they take as many tracks as they need. */
const TRACKS = { cpu: 1, gpu: 2, firstOfPasses: 3 };

interface Slice {
  name: string;
  cat: string;
  track: number;
  startMs: number;
  ms: number;
  args?: object;
}

function slicesOf({ startMs, cpuMs, wallMs, timings }: Span, name: string, args: object): Slice[] {
  const slices: Slice[] = [
    { name, cat: 'frame', track: TRACKS.cpu, startMs, ms: wallMs, args },
    { name: 'render', cat: 'cpu', track: TRACKS.cpu, startMs, ms: Math.min(cpuMs, wallMs) },
  ];
  if (!timings || timings.gpuMs === 0) return slices;
  // WebGPU does not relate the two clocks. The GPU's span is put where `render` returns, or earlier if it would not fit.
  const gpuStartMs = startMs + Math.max(0, Math.min(cpuMs, wallMs - timings.gpuMs));
  slices.push({ name, cat: 'gpu', track: TRACKS.gpu, startMs: gpuStartMs, ms: timings.gpuMs, args });
  const busyUntil: number[] = [];
  for (const pass of timings.passes.filter(({ ms }) => ms > 0).sort((a, b) => a.startMs - b.startMs)) {
    const free = busyUntil.findIndex((ms) => ms <= pass.startMs + 1e-7);
    const lane = free < 0 ? busyUntil.length : free;
    busyUntil[lane] = pass.startMs + pass.ms;
    const track = TRACKS.firstOfPasses + lane;
    slices.push({ name: pass.name, cat: 'pass', track, startMs: gpuStartMs + pass.startMs, ms: pass.ms });
  }
  return slices;
}

export function traceOf(measurements: Measurement[], adapter: AdapterSummary): NonNullable<Report['trace']> {
  const slices = measurements.flatMap(({ experiment, series, framesPerSample = 1 }) => {
    const frames = series.flatMap(({ variant, samples }) =>
      samples.slice(0, MOST_ROUNDS).flatMap(({ spans = [] }, round) => {
        const args = { scene: experiment.name, round, frames: framesPerSample };
        return spans.flatMap((span) => slicesOf(span, variant.name, args));
      }),
    );
    const onCpu = frames.filter(({ track }) => track === TRACKS.cpu);
    if (onCpu.length === 0) return [];
    const startMs = onCpu.reduce((first, slice) => Math.min(first, slice.startMs), Number.POSITIVE_INFINITY);
    const endMs = onCpu.reduce((last, slice) => Math.max(last, slice.startMs + slice.ms), 0);
    const args = { width: experiment.width, height: experiment.height };
    return [{ name: experiment.name, cat: 'scene', track: TRACKS.cpu, startMs, ms: endMs - startMs, args }, ...frames];
  });
  // Whole nanoseconds, from both ends, so that rounding cannot make a slice outlast its parent.
  const originMs = slices[0]?.startMs ?? 0;
  const nanoseconds = (ms: number) => Math.round((ms - originMs) * 1e6);
  const events = slices.map(({ name, cat, track, startMs, ms, args }) => {
    const [from, to] = [startMs, startMs + ms].map(nanoseconds);
    return { name, cat, ph: 'X', pid: 1, tid: track, ts: from / 1000, dur: (to - from) / 1000, ...(args && { args }) };
  });
  const names = [...new Set(slices.map(({ track }) => track))].map((tid) => ({
    name: 'thread_name',
    ph: 'M',
    pid: 1,
    tid,
    args: { name: tid === TRACKS.cpu ? 'CPU' : tid === TRACKS.gpu ? 'GPU frames' : 'GPU passes' },
  }));
  const title = {
    name: 'process_name',
    ph: 'M',
    pid: 1,
    tid: TRACKS.cpu,
    args: { name: `inkpass on ${adapter.name}` },
  };
  return {
    displayTimeUnit: 'ms',
    traceEvents: [title, ...names, ...events.sort((a, b) => a.ts - b.ts || b.dur - a.dur)],
  };
}
