// Measurements drawn from known distributions, for the code that only does arithmetic on them.
import { assembleReport } from '../../src/bench/report/assemble.ts';

/** Mulberry32, with normal deviates by Box and Muller. */
export function seeded(seed) {
  const uniform = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let t = Math.imul(seed ^ (seed >>> 15), seed | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return (((t ^ (t >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}

export const list = (length, make) => Array.from({ length }, (_, i) => make(i));

/** Each variant takes `msOf(variant, experiment)`, with log-normal noise, in two passes of a quarter and the rest. */
export function measurementsOf(experiments, msOf, { frames = 20, noise = 0.01, seed = 1, timestamps = true } = {}) {
  const { normal } = seeded(seed);
  return experiments.map((experiment) => ({
    experiment,
    series: experiment.variants.map((variant) => ({
      variant,
      triangles: 1000,
      filter: 'laplacian5',
      targets: [{ name: 'image', format: 'rgba8unorm', bytes: experiment.width * experiment.height * 4 }],
      samples: list(frames, () => {
        const ms = msOf(variant.name, experiment) * Math.exp(noise * normal());
        const passes = [
          { name: 'geometry', ms: ms / 4 },
          { name: 'edges', ms: (ms * 3) / 4 },
        ];
        return { gpuMs: timestamps ? ms : Number.NaN, wallMs: ms + 1, cpuMs: 0.1, passes: timestamps ? passes : [] };
      }),
    })),
  }));
}

export function reportOf(measurements, { timestamps = true, software = false, ...rest } = {}) {
  const adapter = { name: 'Test GPU', vendor: '', architecture: '', device: '', description: '', software, timestamps };
  const suite = { secondsEach: 1, experiments: measurements.map(({ experiment }) => experiment) };
  return assembleReport({ name: null, suite, adapter, measurements, ...rest });
}

/** `times` maps each variant's name to its milliseconds. */
export function simpleMeasurements(times, { scene = 'Teapot', ...options } = {}) {
  const variants = Object.keys(times).map((name) => ({ name, pipeline: name }));
  const sweep = { name: scene, axis: scene, value: 1 };
  return measurementsOf([{ name: scene, width: 100, height: 50, variants, sweep }], (name) => times[name], options);
}

export const simpleReport = (times, options = {}) => reportOf(simpleMeasurements(times, options), options);
