import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Blender needs the vertices shared, to find an edge's two faces. */
function welded({ positions, indices }) {
  const [seen, points] = [new Map(), []];
  const shared = Array.from(indices, (vertex) => {
    const point = positions.subarray(vertex * 3, vertex * 3 + 3);
    if (!seen.has(point.join())) seen.set(point.join(), points.push(...point) / 3 - 1);
    return seen.get(point.join());
  });
  return { positions: points, indices: shared };
}

/** For each view, milliseconds and strokes, `withSeams` and `withoutSeams`. Undefined if Blender is not installed. */
export function timeLineArt(mesh, views, size) {
  const folder = mkdtempSync(join(tmpdir(), 'inkpass-line-art-'));
  try {
    const job = join(folder, 'job.json');
    writeFileSync(job, JSON.stringify({ ...welded(mesh), views, size }));
    const script = join(import.meta.dirname, 'line-art.py');
    const run = spawnSync('blender', ['--background', '--python', script, '--', job], { encoding: 'utf8' });
    if (run.error?.code === 'ENOENT') return undefined;
    const [, results] = /^RESULTS (.*)/m.exec(run.stdout) ?? [];
    if (!results) throw new Error(`Line Art did not run; the script is for Blender 3.x:\n${run.stderr}`);
    return JSON.parse(results);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
