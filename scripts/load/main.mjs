// OBJ loading against three.js's OBJLoader: node scripts/load/main.mjs [--runs N] [--library dist/lib/node.js]
// Exits with 1 if a target is missed.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { torusPoint } from './torus.mjs';

const { values: flags } = parseArgs({
  options: { runs: { type: 'string', default: '5' }, library: { type: 'string', default: 'dist/lib/node.js' } },
});
const LOADERS = ['inkpass', 'three.js'];
const [SMALL, LARGE] = [100_000, 1_000_000];
const KINDS = { 'positions only': false, 'with UVs and normals': true };

/** A bumpy torus, with six decimals a number, as exporters write them. */
function writeTorus(path, triangles, full) {
  const around = triangles === LARGE ? 500 : 200;
  const along = triangles / 2 / around;
  const text = (keyword, numbers) => `${keyword} ${numbers.map((x) => x.toFixed(6)).join(' ')}\n`;
  const rows = (line) => {
    for (let i = 0; i < along; i++) appendFileSync(path, Array.from({ length: around }, (_, j) => line(i, j)).join(''));
  };
  rows((i, j) => {
    const { position, normal } = torusPoint(i / along, j / around);
    return text('v', position) + (full ? text('vt', [i / along, j / around]) + text('vn', normal) : '');
  });
  const corner = (i, j) =>
    Array(full ? 3 : 1)
      .fill((i % along) * around + (j % around) + 1)
      .join('/');
  rows((i, j) => {
    const [a, b, c, d] = [corner(i, j), corner(i, j + 1), corner(i + 1, j + 1), corner(i + 1, j)];
    return `f ${a} ${b} ${c}\nf ${a} ${c} ${d}\n`;
  });
}

/** The loaders take turns, so that a busy spell slows both. Gives the median time and the highest peak. */
function measure(path, triangles) {
  const runs = Array.from({ length: Number(flags.runs) }, () =>
    LOADERS.map((loader) => {
      const args = [join(import.meta.dirname, 'measure.mjs'), loader, path, resolve(flags.library)];
      const result = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
      if (result.triangles !== triangles)
        throw new Error(`${loader} gave ${result.triangles} of ${triangles} triangles`);
      return result;
    }),
  );
  return LOADERS.map((_, i) => ({
    ms: runs.map((run) => run[i].ms).sort((a, b) => a - b)[runs.length >> 1],
    megabytes: Math.max(...runs.map((run) => run[i].megabytes)),
  }));
}

const folder = mkdtempSync(join(tmpdir(), 'inkpass-load-'));
const verdicts = [];
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}; median of ${flags.runs}\n`);
console.log('| OBJ | Triangles | File | inkpass | three.js | inkpass, peak | three.js, peak |');
console.log('| --- | ---: | ---: | ---: | ---: | ---: | ---: |');
try {
  for (const [kind, full] of Object.entries(KINDS)) {
    const [[small], [ours, theirs]] = [SMALL, LARGE].map((triangles) => {
      const path = join(folder, `${kind} ${triangles}.obj`);
      writeTorus(path, triangles, full);
      const results = measure(path, triangles);
      const cells = [
        kind,
        triangles.toLocaleString('en'),
        `${(statSync(path).size / 1e6).toFixed(0)} MB`,
        ...results.map(({ ms }) => `${ms.toFixed(0)} ms`),
        ...results.map(({ megabytes }) => `${megabytes.toFixed(0)} MB`),
      ];
      console.log(`| ${cells.join(' | ')} |`);
      return results;
    });
    verdicts.push(
      [ours.ms <= theirs.ms, `${kind}: ${(ours.ms / theirs.ms).toFixed(2)} of three.js's time, at most 1`],
      [ours.megabytes < 600, `${kind}: ${ours.megabytes.toFixed(0)} MB, under 600`],
      [
        ours.ms <= 12 * small.ms,
        `${kind}: 10 times the triangles in ${(ours.ms / small.ms).toFixed(1)} times the time, at most 12`,
      ],
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
console.log(`\n${verdicts.map(([holds, text]) => `${holds ? 'ok    ' : 'MISSED'} ${text}`).join('\n')}`);
process.exitCode = verdicts.every(([holds]) => holds) ? 0 : 1;
