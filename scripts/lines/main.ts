// Scores the default lines, 1 pixel wide: npm run bench:lines [-- MODEL …]
// A model of your own has no twin to say where its lines belong, so it gets only specks and flicker.
import { basename } from 'node:path';
import { tableToMarkdown } from '../../src/bench/report/text.ts';
import { loadScene } from '../../src/node/load-scene.ts';
import { createRenderer } from '../../src/node/renderer.ts';
import type { Camera, Scene } from '../../src/scene/schema/scene.ts';
import { type Case, cases, drawLines, scoreView, views } from './cases.ts';
import { flicker, specks } from './score.ts';

const [SIDE, SPECKS_SIDE] = [512, 1024];
/** Frames for flicker, and the degrees between them: a point moves by under a pixel. */
const [FRAMES, TURN] = [4, 0.1];

const renderer = await createRenderer();

/** The worst of each measure over the views: precision, recall, specks and flicker. */
async function measure(scene: Scene, subject?: Case): Promise<number[]> {
  await renderer.setScene({ ...scene, lines: { width: 1 } });
  const found: number[][] = [];
  for (const view of subject?.views ?? views) {
    const { precision = NaN, recall = NaN } = subject ? await scoreView(renderer, subject, view, SIDE) : {};
    const frames = [];
    for (let i = 0; i < FRAMES; i++) {
      const turned: Camera = { ...view, azimuth: (view.azimuth ?? 0) + i * TURN };
      frames.push(await drawLines(renderer, turned, SIDE));
    }
    found.push([precision, recall, specks(await drawLines(renderer, view, SPECKS_SIDE)), flicker(frames)]);
  }
  return worstOf(found);
}

const worstOf = (rows: number[][]) =>
  [0, 1, 2, 3].map((i) => (i < 2 ? Math.min : Math.max)(...rows.map((row) => row[i])));

try {
  const results = new Map<string, number[]>();
  for (const path of process.argv.slice(2)) results.set(basename(path), await measure(await loadScene(path)));
  for (const [name, make] of results.size ? [] : Object.entries(cases)) {
    const subject = make();
    results.set(name, await measure({ objects: [{ mesh: subject.mesh }] }, subject));
  }
  results.set('Worst', worstOf([...results.values()]));
  const share = (value: number) => (Number.isNaN(value) ? '' : value.toFixed(3));
  const rows = [...results].map(([name, [precision, recall, marks, lost]]) => [
    name,
    share(precision),
    share(recall),
    `${marks}`,
    `${(100 * lost).toFixed(2)}%`,
  ]);
  console.log(`The worst of ${views.length} views, on ${renderer.adapter.description}\n`);
  console.log(
    tableToMarkdown(
      { head: ['Model', 'Precision', 'Recall', 'Specks', 'Flicker'], words: [0], rows },
      { aligned: true },
    ),
  );
} finally {
  renderer.dispose();
}
