// The figures that need no peer: encoding time, the cost of lights, and memory.
import { count, figure, withInterval } from '../../src/bench/format.ts';
import { square } from '../../src/bench/meshes.ts';
import { median, pairedRatio, sum } from '../../src/bench/statistics.ts';
import { lightsScene } from '../../src/bench/suites/scenes.ts';
import type { Vec3 } from '../../src/math/vector.ts';
import { createRenderer } from '../../src/renderer/renderer.ts';
import type { Scene } from '../../src/scene/schema/scene.ts';
import type { Figure, Finding } from './finding.ts';
import { cameraAt, inkpassScene } from './inkpass.ts';
import { motion } from './motion.ts';
import { race } from './race.ts';
import { grid, peerScenes } from './scenes.ts';

const SIZE = { width: 1280, height: 720 };
const EYE: Vec3 = [0, 0, 4];
/** The encoder's JavaScript is compiled only once it has run for a while. */
const ENCODING_WARM_UP = 20;

async function rendererFor(device: GPUDevice, scene: Scene) {
  const renderer = await createRenderer({ device });
  await renderer.setScene(scene);
  return renderer;
}

/** How many buffers, textures, bind groups, pipelines and the like `work` makes. Encoders of commands are not resources. */
async function countCreated(device: GPUDevice, work: () => Promise<unknown>): Promise<number> {
  const methods = device as unknown as Record<string, (...parameters: unknown[]) => unknown>;
  const names = Object.getOwnPropertyNames(Object.getPrototypeOf(device)).filter((name) =>
    /^create(?!CommandEncoder)/.test(name),
  );
  let created = 0;
  for (const name of names) {
    const original = methods[name];
    const value = (...parameters: unknown[]) => {
      created++;
      return original.apply(device, parameters);
    };
    Object.defineProperty(device, name, { value, configurable: true });
  }
  await work();
  for (const name of names) delete methods[name];
  return created;
}

/** Small meshes in a small picture, since only the CPU's work counts here. */
const encoding: Figure = async (device, { name, pipeline, kernel }, frames) => {
  const shared = inkpassScene({ name: '', ...peerScenes.crowd({ mesh: square() }), placements: grid(125, 80) });
  const distinct = { ...shared, objects: shared.objects.map((object) => ({ ...object, mesh: square() })) };
  const findings: Finding[] = [];
  for (const [meshes, scene] of Object.entries({ 'one mesh': shared, 'a mesh each': distinct })) {
    const renderer = await rendererFor(device, { ...scene, pipeline });
    const blocked: number[] = [];
    const draw = (eye: Vec3) =>
      blocked.push(renderer.render({ width: 150, height: 100, kernel, camera: cameraAt(eye) }).cpuMs);
    const atFirst = await countCreated(device, () => race(device, [{ draw }], EYE, ENCODING_WARM_UP));
    if (atFirst === 0) throw new Error('the first frame made no render target, so the count does not work');
    const created = await countCreated(device, () => race(device, [{ draw }], EYE, frames));
    renderer.dispose();
    const ms = median(blocked.slice(-frames));
    const objects = `${count(scene.objects.length)} objects, ${meshes}`;
    findings.push(
      {
        name: `The thread's time for ${objects}, at rest`,
        pipeline: name,
        measured: `${ms.toFixed(2)} ms`,
      },
      {
        name: 'GPU resources made in those frames',
        pipeline: name,
        measured: count(created),
        goal: { text: 'none', met: created === 0 },
      },
    );
  }
  return findings;
};

const lights: Figure = async (device, { name, pipeline, kernel }, frames) => {
  const scenes = [1, 256].map((number) => ({ ...lightsScene(number, SIZE.width / SIZE.height), pipeline }));
  const renderers = [await rendererFor(device, scenes[0]), await rendererFor(device, scenes[1])];
  const contestants = renderers.map((renderer) => ({ draw: () => renderer.render({ ...SIZE, kernel }) }));
  const [one, many] = await race(device, contestants, EYE, frames);
  for (const renderer of renderers) renderer.dispose();
  const cost = pairedRatio(one, many);
  if (!cost) return [];
  return [
    {
      name: `256 small point lights over one, ${SIZE.width}×${SIZE.height}`,
      pipeline: name,
      measured: `${withInterval(cost)}: ${figure(median(many))} against ${figure(median(one))} ms`,
      goal: { text: 'at most 3×', met: cost.ratio <= 3 },
    },
  ];
};

const memory: Figure = async (device, { name, pipeline, kernel }) => {
  const renderer = await rendererFor(device, { ...inkpassScene({ name: '', ...peerScenes.large() }), pipeline });
  const { resources } = renderer.render({ ...SIZE, kernel });
  await device.queue.onSubmittedWorkDone();
  renderer.dispose();
  const bytes = sum(resources.map((resource) => resource.bytes)) / (SIZE.width * SIZE.height);
  return [
    {
      name: 'Render targets, output included',
      pipeline: name,
      measured: `${bytes.toFixed(1)} bytes a pixel`,
      goal: pipeline === 'three-pass' ? { text: 'at most 32', met: bytes <= 32 } : undefined,
    },
  ];
};

export const figures = { encoding, motion, lights, memory };
export type FigureName = keyof typeof figures;
