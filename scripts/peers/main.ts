// npm run bench:peers: inkpass beside three.js. docs/benchmark.md has the method.
import { mkdir, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { REVISION } from 'three/webgpu';
import { describeMachine } from '../../src/bench/report/text.ts';
import { describeAdapter } from '../../src/gpu/device.ts';
import { createDevice } from '../../src/node/gpu.ts';
import { InkpassError } from '../../src/util/errors.ts';
import type { PeerScene } from './contestant.ts';
import { figures } from './figures.ts';
import { coverageFault, type Outcome, runHeat } from './heat.ts';
import { loadModel } from './model.ts';
import { type Options, readOptions } from './options.ts';
import { peerScenes } from './scenes.ts';
import {
  fastestFirst,
  findingsTable,
  passesTable,
  ratiosTable,
  speedFindings,
  timesTable,
  trialsTable,
} from './table.ts';

async function main(options: Options): Promise<void> {
  const { ours, peers, frames, out } = options;
  const scenes: PeerScene[] = [];
  for (const { name, model } of options.scenes) {
    scenes.push({
      name,
      model: model && basename(model),
      ...peerScenes[name](model ? await loadModel(model) : undefined),
    });
  }
  await mkdir(out, { recursive: true });
  const device = await createDevice();
  const adapter = describeAdapter(device);

  const outcomes: Outcome[] = [];
  for (const scene of scenes) {
    console.error(`Measuring ${scene.name}`);
    outcomes.push(await runHeat(device, scene, options));
  }
  const ownNames = ours.map(({ name }) => name);
  const ranked = fastestFirst(outcomes, ownNames);
  const findings = speedFindings(outcomes, ranked[0], /swiftshader/i.test(adapter.name));
  const [live, thin] = [true, false].map((kind) => outcomes.filter(({ scene }) => Boolean(scene.live) === kind));
  for (const name of options.figures) {
    console.error(`Measuring ${name}`);
    for (const own of ours) findings.push(...(await figures[name](device, own, frames)));
  }
  device.destroy();

  const sections = [
    [
      `Milliseconds until the queue is idle, as medians of ${frames} frames:`,
      timesTable(outcomes, [...ownNames, ...peers]),
    ],
    ['How many times as fast inkpass is, with default lines and smoothing:', ratiosTable(live, ranked, peers)],
    ['With 1 px lines and no smoothing:', ratiosTable(thin, ranked, peers)],
    ['Where inkpass’s time goes, in median milliseconds by timestamp queries:', passesTable(outcomes)],
    ['three.js ran with the settings that were fastest in a trial:', trialsTable(outcomes)],
    ['Against the goals:', findingsTable(findings)],
  ].filter(([, table]) => table);
  const faults = outcomes.flatMap((outcome) => coverageFault(outcome) ?? []);
  const heading = `Adapter: ${describeMachine({ adapter })}. three.js r${REVISION}.`;
  const text = `${[heading, ...sections.flat(), ...faults].join('\n\n')}\n`;
  const measured = outcomes.map(({ scene, ...rest }) => ({ scene: scene.name, model: scene.model, ...rest }));
  await writeFile(join(out, 'results.md'), text);
  await writeFile(join(out, 'results.json'), JSON.stringify({ adapter, three: REVISION, scenes: measured, findings }));
  process.stdout.write(text);
  console.error(`The pictures and the results are in ${out}`);
  if (faults.length > 0) process.exitCode = 1;
}

await main(readOptions()).catch((error) => {
  if (!(error instanceof InkpassError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
});
