// A report may hold two kinds of frame, the bare pipeline's and the viewer's. They are never pooled.
import { VIEWED } from '../format.ts';
import type { Report, Result } from '../types.ts';

const pixels = (width: number) => String(Number(width.toFixed(1)));

/** Such as "1 px lines and no smoothing". Empty for a report that did not record it. */
export function describeFrame(results: Result[]): string {
  const widths = results.flatMap(({ lineWidth }) => lineWidth ?? []);
  if (widths.length === 0) return '';
  const range = [...new Set([Math.min(...widths), Math.max(...widths)].map(pixels))].join('–');
  return `${range === '0' ? 'no' : `${range} px`} lines and ${results[0].smooth ? '' : 'no '}smoothing`;
}

/** Names the scenes in which the viewer's frame drew fewer triangles than they have. Empty if there is none. */
export function describeSavings(results: Result[]): string {
  const savings = { simplified: 'Levels of detail were drawn', occlusionCulled: 'Hidden objects were culled' } as const;
  const several = results.some(({ scene }) => scene !== results[0].scene);
  return (['simplified', 'occlusionCulled'] as const)
    .flatMap((key) => {
      const scenes = new Set(results.filter((result) => result[key]).map(({ scene }) => scene.replace(VIEWED, '')));
      return scenes.size ? `${savings[key]}${several ? ` in: ${[...scenes].join('; ')}` : ''}.` : [];
    })
    .join(' ');
}

/** The parts of a report, one for each kind of frame that it has, the viewer's first. `setting` begins a sentence. */
export function framesOf<Whole extends Pick<Report, 'results' | 'comparisons'>>(report: Whole) {
  return [true, false].flatMap((viewed) => {
    const results = report.results.filter(({ smooth = false }) => smooth === viewed);
    if (results.length === 0) return [];
    const scenes = new Set(results.map(({ scene }) => scene));
    const comparisons = report.comparisons.filter(({ scene }) => scenes.has(scene));
    const frame = `${viewed ? 'viewer’s' : 'bare'} frame${describeFrame(results).replace(/^./, ', with $&')}`;
    return { ...report, results, comparisons, title: `The ${frame}`, setting: `In the ${frame}` };
  });
}
