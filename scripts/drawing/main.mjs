// Times vector drawings: npm run bench:drawing [-- MODEL...]
// Each model is compared with Blender's Line Art, where that is installed. With none, it shows how time grows.
import { cpus } from 'node:os';
import { basename } from 'node:path';
import { createDrafter } from '../../dist/lib/drawing.js';
import { loadScene } from '../../dist/lib/node.js';
import { timeLineArt } from './blender.mjs';

const SIZE = 1024;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const ms = (value) => Number(value.toPrecision(3));

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return [performance.now() - start, result];
}

/** Orthographic views, all round the model. */
async function measure(scene, count, laps = 1) {
  const [modelMs, drafter] = await timed(() => createDrafter(scene));
  const views = Array.from({ length: count }, (_, i) =>
    drafter.placeCamera(1, { azimuth: 30 + (360 * i) / count, elevation: 25, projection: 'orthographic' }),
  );
  const runs = [];
  for (const camera of Array(laps).fill(views).flat()) {
    const [time, { strokes }] = await timed(() => drafter.draw({ width: SIZE, height: SIZE, camera }));
    runs.push([time, strokes.length]);
  }
  return { triangles: drafter.triangles, modelMs, views, runs: runs.slice(0, count), later: runs.slice(count) };
}

/** Of the views after the first. */
const further = (runs) => runs.slice(1).map(([time]) => time);
const columns = ({ triangles, modelMs, runs }) => ({
  triangles,
  'model ms': ms(modelMs),
  'first view ms': ms(runs[0][0]),
  'further view ms': ms(median(further(runs))),
  'slowest ms': ms(Math.max(...further(runs))),
  strokes: median(runs.map(([, strokes]) => strokes)),
});

async function compare(path) {
  const scene = await loadScene(path);
  const own = await measure(scene, 24, 2);
  // The first views run while the JavaScript engine is still compiling. Nothing is kept from one view to the next.
  const warm = median(own.later.map(([time]) => time));
  const parts = Object.values(scene.assets.models).flatMap(({ nodes }) => nodes.flatMap((node) => node.parts ?? []));
  const comparable = parts.length === 1 && /\.(obj|stl|ply)$/i.test(path);
  const peer = comparable && timeLineArt(parts[0].mesh, own.views, SIZE);
  if (!peer) {
    console.log(`${path}: not compared: ${comparable ? 'blender is not installed' : 'it is not one plain mesh'}`);
    return columns(own);
  }
  const [whole, bare] = [peer.withSeams, peer.withoutSeams].map((runs) => median(further(runs)));
  return {
    ...columns(own),
    'second lap ms': ms(warm),
    [`Blender ${peer.version} ms`]: ms(whole),
    'its strokes': median(peer.withSeams.map(([, strokes]) => strokes)),
    ratio: ms(whole / median(further(own.runs))),
    'second lap ratio': ms(whole / warm),
    'ratio without its seams': ms(bare / median(further(own.runs))),
  };
}

/** Gears that pass through their neighbours, in layers. */
const gears = (side) =>
  Array.from({ length: side ** 3 }, (_, i) => ({
    shape: 'gear',
    position: [1.9 * (i % side), 1.2 * (Math.floor(i / side) % side), 1.9 * Math.floor(i / side ** 2)],
    rotation: [20, 7 * i, 0],
  }));

const rows = {};
const paths = process.argv.slice(2);
for (const path of paths) rows[basename(path)] = await compare(path);
if (!paths.length) {
  for (const detail of [320, 1024]) {
    rows[`torus ${detail}`] = columns(await measure({ objects: [{ shape: 'torus', detail }] }, 3));
  }
  for (const side of [6, 14]) rows[`${side ** 3} gears`] = columns(await measure({ objects: gears(side) }, 3));
}
console.log(`${cpus()[0].model}, Node ${process.versions.node}, ${SIZE} pixels square`);
console.table(rows);
