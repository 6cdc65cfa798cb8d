import type { Measurement, Series } from './experiment.ts';
import { pairedRatio } from './statistics.ts';
import type { Comparison } from './types.ts';

/** On the GPU's clock if it is valid for both in most rounds, and otherwise on the wall clock. */
function compareSeries(scene: string, baseline: Series, other: Series, stepMs: number): Comparison | null {
  const timed = baseline.samples.filter(({ gpuMs }, round) => gpuMs >= 0 && other.samples[round].gpuMs >= 0);
  const metric = timed.length * 2 > baseline.samples.length ? 'gpuMs' : 'wallMs';
  const [first, second] = [baseline, other].map(({ samples }) => samples.map((sample) => sample[metric]));
  // The step is that of the GPU's clock, if the run has one.
  const ratio = pairedRatio(first, second, metric === 'gpuMs' || timed.length === 0 ? stepMs : 0);
  return ratio && { scene, variant: other.variant.name, baseline: baseline.variant.name, metric, ...ratio };
}

export const seriesNamed = ({ series }: Measurement, name: string) =>
  series.find(({ variant }) => variant.name === name);

/** Null unless both were measured. */
export function compareVariants(measurement: Measurement, baseline: string, variant: string, stepMs: number) {
  const [first, second] = [seriesNamed(measurement, baseline), seriesNamed(measurement, variant)];
  return first && second ? compareSeries(measurement.experiment.name, first, second, stepMs) : null;
}

/** Each variant against its baseline. */
export function comparisonsOf(measurement: Measurement, stepMs: number): Comparison[] {
  const { variants } = measurement.experiment;
  return variants.flatMap(({ name, baseline = variants[0].name }) =>
    name === baseline ? [] : (compareVariants(measurement, baseline, name, stepMs) ?? []),
  );
}
