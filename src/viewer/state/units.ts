import type { Scene } from 'inkpass';
import { modelOf } from './part-tree.ts';

/** In metres. */
const UNITS = { µm: 1e-6, mm: 0.001, cm: 0.01, in: 0.0254, ft: 0.3048, m: 1 };

/** The metres in one scene unit, if every object is a file at its own size, and they all agree. */
export function sceneUnit(scene: Scene): number | undefined {
  const stated = new Set(
    scene.objects.map((object) => ((object.scale ?? 1) === 1 && !object.matrix ? modelOf(scene, object)?.unit : 0)),
  );
  return (stated.size === 1 && [...stated][0]) || undefined;
}

/** Lengths in scene units, joined by `between`, with the unit's name where there is one. */
export function formatLengths(lengths: readonly number[], metres: number | undefined, between = ' × '): string {
  const name = Object.entries(UNITS).find(([, size]) => metres && Math.abs(size / metres - 1) < 1e-6)?.[0];
  const values = lengths.map((length) => Math.abs(length) * (metres && !name ? metres : 1));
  // Five digits of the largest: what is left of a zero by 32-bit positions rounds away.
  const places = Math.min(Math.max(4 - Math.floor(Math.log10(Math.max(...values) || 1)), 0), 20);
  const text = values.map((value) => String(Number(value.toFixed(places)))).join(between);
  return metres ? `${text} ${name ?? 'm'}` : text;
}
