// What every implementation draws. It runs in Node, in Deno and in a page.
import { builtInScene, catalog, createRenderer, type ImageOptions, type Scene } from 'inkpass';
import { diagnose, runBenchmark } from 'inkpass/bench';
import { cardsAndCube, withHiddenCrowd } from '../../src/bench/doctor/scenes.ts';
import { drawLiveFrame } from '../../src/bench/doctor/trials.ts';
import { knot } from '../../src/bench/meshes.ts';
import { lightsScene } from '../../src/bench/suites/scenes.ts';
import { pipelineNames, styleNames } from '../../src/scene/names.ts';

/** `data` is RGBA bytes in base64, or else `error` says why there are none. */
export interface Picture {
  name: string;
  width: number;
  height: number;
  data?: string;
  error?: string;
}

export interface Run {
  pictures: Picture[];
  /** Uncaptured GPU errors, and failed checks. */
  errors: string[];
  /** For people. */
  notes: string[];
}

export const toBase64 = (bytes: Iterable<number>) =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

/** A still, unless it says `live`. */
type Case = [name: string, scene: Scene, options?: ImageOptions | 'live'];

/** Stripes, with a lamp in one corner of a black emissive map. */
function mappedSphere(): Scene {
  const side = 64;
  const paint = (texel: (x: number, y: number) => number[]) => ({
    width: side,
    height: side,
    data: Uint8Array.from(
      { length: 4 * side * side },
      (_, i) => texel((i >> 2) % side, Math.floor(i / 4 / side))[i % 4],
    ),
  });
  const images = {
    stripes: paint((x) => [x & 8 ? 200 : 60, 90, 120, 255]),
    lamp: paint((x, y) => [0, x < 16 && y < 16 ? 255 : 0, 0, 255]),
  };
  const [colorMap, emissiveMap] = Object.keys(images).map((file) => ({ file, scale: [6, 3] as [number, number] }));
  return {
    objects: [{ shape: 'sphere', material: { colorMap, emissiveMap, emissive: '#ffffff' } }],
    assets: { images },
  };
}

async function cases(): Promise<Case[]> {
  const showcase = await builtInScene('showcase');
  const parts: Scene = { objects: [{ shape: 'gear' }, { shape: 'torus', position: [1.2, 0, -0.6] }] };
  const glsl = 'vec3 shade(Surface s, Light l, Params p) { return l.color * abs(s.normal); }';
  const scenes = await Promise.all(
    catalog.scenes.map(async (name): Promise<[string, Scene]> => [name, await builtInScene(name)]),
  );
  const all: Case[] = scenes;
  for (const pipeline of pipelineNames.slice(1)) all.push([`${pipeline} pipeline`, showcase, { pipeline }]);
  for (const style of styleNames.slice(1)) all.push([`${style} style`, { ...parts, style }]);
  for (const form of ['pixel', 'row', 'shared'] as const) all.push([`${form} kernel`, showcase, { kernel: { form } }]);
  return [
    ...all,
    ['wide lines, anti-aliased', { ...showcase, lines: { width: 4 } }, { samples: 4 }],
    [
      'hidden lines and a section',
      { ...parts, lines: { hidden: true }, section: { normal: [1, 0, 0], point: [0.3, 0, 0] } },
    ],
    [
      'blending',
      {
        ...parts,
        background: 'transparent',
        objects: parts.objects.map((object) => ({ ...object, material: { opacity: 0.6 } })),
      },
    ],
    ['colour and emissive maps', mappedSphere()],
    ['a dense mesh', { objects: [{ mesh: knot(200_000) }] }],
    ['a live frame', showcase, 'live'],
    ['levels of detail', { objects: [{ mesh: knot(200_000) }] }, 'live'],
    ['occlusion culling', withHiddenCrowd(cardsAndCube(1)).scene, 'live'],
    ['many lights', lightsScene(64, 1.6)],
    ['a GLSL shader', { objects: [{ shape: 'knot', material: { shader: { language: 'glsl', code: glsl } } }] }],
    ['an empty scene', { objects: [], background: '#336699' }],
  ];
}

export async function drawCases(device: GPUDevice): Promise<Picture[]> {
  const renderer = await createRenderer({ device });
  const [width, height] = [320, 200];
  const pictures: Picture[] = [];
  for (const [name, scene, options] of await cases()) {
    const drawn = await renderer
      .setScene(scene)
      .then(async () =>
        options === 'live'
          ? drawLiveFrame(renderer, { width, height })
          : (await renderer.renderImage({ width, height, samples: 1, ...options })).data,
      )
      .then(
        (data) => ({ data: toBase64(data) }),
        (error) => ({ error: String(error) }),
      );
    pictures.push({ name, width, height, ...drawn });
  }
  renderer.dispose();
  return pictures;
}

/** On the host's own WebGPU: the cases, the doctor, and a short benchmark. */
export async function runLibrary(): Promise<Run> {
  const { device } = await createRenderer();
  const errors: string[] = [];
  device.onuncapturederror = ({ error }) => errors.push(error.message);
  const pictures = await drawCases(device);
  const { ok, text } = await diagnose({ device, host: navigator.userAgent });
  if (!ok) errors.push('The doctor found faults.');
  const report = await runBenchmark({ device, scene: await builtInScene(), width: 320, height: 200, frames: 10 });
  if (report.partial) errors.push('The benchmark ended early.');
  const [{ gpuMs, wallMs }] = report.results;
  const times = `two-pass: GPU ${gpuMs?.median.toFixed(1) ?? 'no'} ms, wall ${wallMs.median.toFixed(1)} ms.`;
  return { pictures, errors, notes: [text, '', `Benchmark of ${times} ${report.verdict}`, ...report.warnings] };
}
