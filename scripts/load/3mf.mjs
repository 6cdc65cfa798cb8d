// Loads a 3MF file of a million triangles, each time in a new process: node scripts/load/3mf.mjs [--runs N]
// Exits with 1 if the median is over 3 s.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { zipSync } from 'fflate';
import { torusPoint } from './torus.mjs';

const { values: flags } = parseArgs({ options: { runs: { type: 'string', default: '5' } } });
const [ALONG, AROUND] = [1000, 500];

const grid = (line) =>
  Array.from({ length: ALONG * AROUND }, (_, k) => line(Math.floor(k / AROUND), k % AROUND)).join('');
const vertices = grid((i, j) => {
  const [x, y, z] = torusPoint(i / ALONG, j / AROUND).position.map((value) => value.toFixed(6));
  return `     <vertex x="${x}" y="${y}" z="${z}"/>\n`;
});
const corner = (i, j) => (i % ALONG) * AROUND + (j % AROUND);
const triangle = (a, b, c) => `     <triangle v1="${a}" v2="${b}" v3="${c}"/>\n`;
const triangles = grid((i, j) => {
  const [a, b, c, d] = [corner(i, j), corner(i, j + 1), corner(i + 1, j + 1), corner(i + 1, j)];
  return triangle(a, b, c) + triangle(a, c, d);
});
const mesh = `<mesh><vertices>\n${vertices}</vertices><triangles>\n${triangles}</triangles></mesh>`;
const model = `<model><resources><object id="1">${mesh}</object></resources><build><item objectid="1"/></build></model>`;

const folder = mkdtempSync(join(tmpdir(), 'inkpass-load-'));
try {
  const path = join(folder, 'torus.3mf');
  writeFileSync(path, zipSync({ '3D/3dmodel.model': Buffer.from(model) }, { level: 3 }));
  const args = [join(import.meta.dirname, 'measure.mjs'), 'inkpass', path, resolve('dist/lib/node.js')];
  const runs = Array.from({ length: Number(flags.runs) }, () => JSON.parse(execFileSync(process.execPath, args)));
  if (runs.some((run) => run.triangles !== 2 * ALONG * AROUND)) throw new Error('triangles were lost');
  const times = runs.map(({ ms }) => Math.round(ms)).sort((a, b) => a - b);
  const [median, peak] = [times[times.length >> 1], Math.max(...runs.map(({ megabytes }) => megabytes))];
  const sizes = `${(statSync(path).size / 1e6).toFixed(0)} MB, ${(model.length / 1e6).toFixed(0)} MB unpacked`;
  console.log(
    `${median <= 3000 ? 'ok    ' : 'MISSED'} 3MF (${sizes}): ${median} ms, at most 3000; worst ${times.at(-1)} ms, peak ${peak.toFixed(0)} MB`,
  );
  process.exitCode = median <= 3000 ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}
