// The suites that compare pipelines.
import { builtInScene } from '../../scene/built-in/scenes.ts';
import type { Choices, Experiment, Size, Suite } from '../experiment.ts';
import { count, plural, VIEWED } from '../format.ts';
import { coverageScene, knotScene, lightsScene, PALETTE, pipelineVariants, subjects, withThinLines } from './scenes.ts';

const SINGLE_SIZE = { width: 1280, height: 720 };
/** Pixels a side: WebGPU's default limit on a texture. */
const LARGEST_FRAME = 8192;

type Subject = NonNullable<Choices['subject']>;

export function singleScene(subject: Subject, { size = SINGLE_SIZE, pipelines }: Choices, smooth?: boolean): Suite {
  return { secondsEach: 6, experiments: [{ ...subject, ...size, smooth, variants: pipelineVariants(pipelines) }] };
}

function resolutionSweep({ name, scene }: Subject, size: Size, factors: number[]): Omit<Experiment, 'variants'>[] {
  const sweep = factors.flatMap((factor) => {
    const [width, height] = [size.width, size.height].map((side) => Math.max(1, Math.round(side * factor)));
    if (factor > 1 && Math.max(width, height) > LARGEST_FRAME) return [];
    const sweep = { name: 'Resolution', axis: 'Megapixels', value: (width * height) / 1e6 };
    return { name: `${name}, ${width}×${height}`, scene, width, height, sweep };
  });
  // At a tiny size, two factors round to the same picture.
  return sweep.filter(({ name }, index) => name !== sweep[index - 1]?.name);
}

function triangleSweep(counts: number[], size: Size): Omit<Experiment, 'variants'>[] {
  return counts.map((value, index) => ({
    name: `Knot, ${count(value)} triangles`,
    scene: knotScene(value, PALETTE[index]),
    ...size,
    sweep: { name: 'Triangles', axis: 'Triangles', value },
  }));
}

function lightsSweep(counts: number[], size: Size): Omit<Experiment, 'variants'>[] {
  return counts.map((value) => ({
    name: `Wall, ${plural(value, 'point light')}`,
    scene: lightsScene(value, size.width / size.height),
    ...size,
    sweep: { name: 'Lights', axis: 'Point lights', value },
  }));
}

/** Each scene in two frames: the bare pipeline, and what the viewer draws, with the scene's own lines and smoothing. */
export function quickSuite(choices: Choices): Suite {
  const own = choices.ownScene ?? builtInScene('showcase');
  const subject = choices.subject ?? { name: 'Showcase', scene: withThinLines(own) };
  const size = choices.subject ? (choices.size ?? SINGLE_SIZE) : choices.suiteSize;
  // The full size comes first, and under the subject's bare name, by which older reports know it.
  const [full] = resolutionSweep(subject, size, [1]);
  const others = resolutionSweep(subject, size, [0.5, 2]).filter(({ name }) => name !== full.name);
  const bare = [
    { ...full, name: subject.name },
    ...others,
    ...(choices.subject ? [] : [...triangleSweep([3000, 30_000, 120_000], size), ...lightsSweep([1, 64], size)]),
  ];
  const viewed = bare.map(({ name, scene, sweep, ...rest }) => ({
    ...rest,
    name: `${name}${VIEWED}`,
    scene: scene === subject.scene ? own : { ...scene, lines: undefined },
    sweep: sweep && { ...sweep, name: `${sweep.name}${VIEWED}` },
    smooth: true,
  }));
  const variants = pipelineVariants(choices.pipelines);
  return { secondsEach: 3, experiments: [...bare, ...viewed].map((scene) => ({ ...scene, variants })) };
}

export function scalingSuite(choices: Choices): Suite {
  const size = choices.suiteSize;
  const aspect = size.width / size.height;
  const [subject] = subjects(choices);
  const resolutions = resolutionSweep(subject, size, [0.5, 1, 4 / 3, 2]);
  const ownScenes = () => [
    ...triangleSweep([3000, 30_000, 120_000, 480_000], size),
    ...lightsSweep([1, 16, 64, 256], size),
    ...[5, 25, 50, 100].map((value) => ({
      name: `${value}% of the screen`,
      scene: coverageScene(value / 100, aspect),
      ...size,
      sweep: { name: 'Presenter coverage', axis: 'Percent of the screen', value },
    })),
  ];
  const variants = pipelineVariants(choices.pipelines);
  return {
    secondsEach: 4,
    experiments: [...resolutions, ...(choices.subject ? [] : ownScenes())].map((scene) => ({ ...scene, variants })),
  };
}
