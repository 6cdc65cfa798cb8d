// A report may hold two kinds of frame, the bare pipeline's and the viewer's. They are never pooled.
import type { Report, Result } from '../types.ts';

const pixels = (width: number) => String(Number(width.toFixed(1)));

/** Such as "1 px lines and no smoothing". Empty for a report that did not record it. */
export function describeFrame(results: Result[]): string {
  const widths = results.flatMap(({ lineWidth }) => lineWidth ?? []);
  if (widths.length === 0) return '';
  const range = [...new Set([Math.min(...widths), Math.max(...widths)].map(pixels))].join('–');
  return `${range === '0' ? 'no' : `${range} px`} lines and ${results[0].smooth ? '' : 'no '}smoothing`;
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
