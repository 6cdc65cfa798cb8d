// Interpolation between keys, after appendix C of the glTF 2.0 specification.
import type { Animation } from './clip.ts';

type Channel = Animation['channels'][number];

/** The last key at or before `time`, or else the first. */
function keyBefore(times: Float32Array, time: number): number {
  let low = 0;
  for (let high = times.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Turns at constant speed, the short way round. */
function slerp(a: number[], b: number[], t: number): number[] {
  const cosine = a.reduce((sum, x, i) => sum + x * b[i], 0) / (Math.hypot(...a) * Math.hypot(...b) || 1);
  const angle = Math.acos(Math.min(1, Math.abs(cosine)));
  const weight = (share: number) => (angle < 1e-5 ? share : Math.sin(share * angle) / Math.sin(angle));
  return a.map((x, i) => weight(1 - t) * x + (cosine < 0 ? -1 : 1) * weight(t) * b[i]);
}

/** A channel's value at `time`, in seconds. A rotation may need normalising. */
export function sampleChannel({ path, interpolation, times, values }: Channel, time: number): number[] {
  const cubic = interpolation === 'cubic';
  const width = values.length / times.length / (cubic ? 3 : 1);
  const element = (i: number) => Array.from(values.subarray(i * width, (i + 1) * width));
  const valueAt = (key: number) => element(cubic ? key * 3 + 1 : key);

  // Key times are 32-bit: unrounded, 0.1 would fall just before the key written as 0.1.
  const key = keyBefore(times, Math.fround(time));
  if (interpolation === 'step' || key === times.length - 1 || !(time > times[key])) return valueAt(key);

  const span = times[key + 1] - times[key];
  const t = (time - times[key]) / span;
  const [from, to] = [valueAt(key), valueAt(key + 1)];
  if (!cubic) return path === 'rotation' ? slerp(from, to, t) : from.map((x, i) => x + t * (to[i] - x));

  const [leaving, arriving] = [element(key * 3 + 2), element(key * 3 + 3)];
  const ease = t * t * (3 - 2 * t);
  return from.map((x, i) => x + ease * (to[i] - x) + span * t * (1 - t) * ((1 - t) * leaving[i] - t * arriving[i]));
}
