// The time for one step of a drag or an orbit: npm run bench:sections [-- MODEL …]
import { basename } from 'node:path';
import { median } from '../../src/bench/averages.ts';
import { tableToMarkdown } from '../../src/bench/report/text.ts';
import { TextureUsage } from '../../src/gpu/bindings.ts';
import { middleOf } from '../../src/math/bounds.ts';
import { add, subtract } from '../../src/math/vector.ts';
import { loadScene } from '../../src/node/load-scene.ts';
import { createRenderer } from '../../src/node/renderer.ts';
import { builtInScene } from '../../src/scene/built-in/scenes.ts';
import type { Scene } from '../../src/scene/schema/scene.ts';

const [WIDTH, HEIGHT] = [1280, 720];
const [WARM_UP, STEPS] = [3, 5];
const SHAPES = ['box', 'cylinder', 'torus', 'sphere'] as const;

/** A cube of parts, each turned its own way, so that no two are cut alike. */
const assembly = (side: number): Scene => ({
  objects: Array.from({ length: side ** 3 }, (_, i) => ({
    shape: SHAPES[(i + Math.floor(i / side)) % SHAPES.length],
    detail: 12,
    scale: 0.45,
    position: [i % side, Math.floor(i / side) % side, Math.floor(i / side ** 2)],
    rotation: [(i * 37) % 360, (i * 0.61) % 360, 0],
  })),
});

const renderer = await createRenderer({ tunable: true });
const target = renderer.device.createTexture({
  format: 'rgba8unorm',
  size: [WIDTH, HEIGHT],
  usage: TextureUsage.attachment,
});

/** The median milliseconds until a step's frame is submitted, and until it is drawn. `share` runs from 0 to 1. */
async function time(step: (share: number) => Promise<unknown>): Promise<string> {
  const [submitted, drawn]: number[][] = [[], []];
  for (let i = 0; i < WARM_UP + STEPS; i++) {
    const start = performance.now();
    await step(i / (WARM_UP + STEPS));
    submitted.push(performance.now() - start);
    await renderer.device.queue.onSubmittedWorkDone();
    drawn.push(performance.now() - start);
  }
  return [submitted, drawn].map((times) => median(times.slice(WARM_UP)).toFixed(0)).join(' / ');
}

async function measure(scene: Scene): Promise<string[]> {
  const { bounds, triangles } = await renderer.setScene(scene);
  const aspect = WIDTH / HEIGHT;
  const still = renderer.placeCamera(aspect);
  const draw = (camera = still, fullDetail = true) => renderer.render({ target, camera, fullDetail });
  const drag = (changes: (share: number) => Partial<Scene>, fullDetail = true) =>
    time(async (share) => {
      await renderer.setScene({ ...scene, ...changes(share) });
      draw(still, fullDetail);
    });
  const along = (share: number) => add(middleOf(bounds), subtract(bounds.max, bounds.min), (share - 0.5) / 4);
  const orbit = async (lines: Scene['lines']) => {
    await renderer.setScene({ ...scene, lines });
    return time(async (share) => draw({ ...still, position: add(still.position, along(share), 0.1) }));
  };
  return [
    triangles.toLocaleString('en'),
    await drag((share) => ({ section: { normal: [0.2, 0.1, 1], point: along(share) } })),
    await drag((share) => ({ explode: 0.1 + share / 2 })),
    await orbit(true),
    await orbit({ hidden: true }),
    await drag((share) => ({ explode: 0.1 + share / 2, lines: { hidden: true } }), false),
  ];
}

const files = process.argv.slice(2);
const scenes: [string, () => Scene | Promise<Scene>][] = files.length
  ? files.map((file) => [basename(file), () => loadScene(file)])
  : [
      ['machine', () => builtInScene('machine')],
      ['1,000 parts', () => assembly(10)],
      ['one torus', () => ({ objects: [{ shape: 'torus', detail: 512, rotation: [60, 0, 0] }] })],
    ];
const rows: string[][] = [];
for (const [name, make] of scenes) rows.push([name, ...(await measure(await make()))]);
const head = [
  'Scene',
  'Triangles',
  'Section, ms',
  'Explode, ms',
  'Orbit, ms',
  'Orbit, dashed, ms',
  'Explode, dashed and live, ms',
];
console.log(`Until submitted / until drawn, on ${renderer.adapter.description}\n`);
console.log(tableToMarkdown({ head, rows, words: [0] }, { aligned: true }));
renderer.dispose();
