import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { FOV } from '../../scripts/peers/contestant.ts';
import { coverageFault, runHeat } from '../../scripts/peers/heat.ts';
import { square } from '../../src/bench/meshes.ts';
import { testDevice } from '../support/gpu.ts';

it('has every contestant draw the same scene, and notices one that does not', async () => {
  const out = mkdtempSync(join(tmpdir(), 'inkpass-test-'));
  onTestFinished(() => rmSync(out, { recursive: true }));
  const placements = [-0.5, 0.5].map((x) => ({ position: [x, 0, 0], rotation: [0, 0, 0], scale: 0.45 }));
  const scene = { name: 'squares', width: 128, height: 128, eye: [0, 0, 4], radius: 1.1, mesh: square(), placements };
  const ours = [{ name: 'two-pass', pipeline: 'two-pass' }];
  const options = { ours, peers: ['filter', 'hull', 'floor'], frames: 2, trial: false, out };
  const outcome = await runHeat(await testDevice(), scene, options);

  const share = (2 * 0.9 ** 2) / (2 * 4 * Math.tan((FOV / 2) * (Math.PI / 180))) ** 2;
  for (const name of ['two-pass', ...options.peers]) {
    // A line outside each square adds up to 2.7%.
    expect(Math.abs(outcome.coverage[name] - share), name).toBeLessThan(0.04);
    expect(outcome.times[name]).toHaveLength(2);
  }
  expect(readdirSync(out)).toHaveLength(4);
  expect(coverageFault(outcome)).toBeNull();
  expect(coverageFault({ ...outcome, coverage: { ...outcome.coverage, hull: share / 2 } })).toContain('hull 17.6%');
});
