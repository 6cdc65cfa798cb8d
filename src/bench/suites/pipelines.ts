// The suites that compare pipelines.
import { builtInScene } from '../../scene/built-in/scenes.ts';
import type { Choices, Experiment, Size, Suite } from '../experiment.ts';
import { count, plural } from '../format.ts';
import { coverageScene, knotScene, lightsScene, PALETTE, pipelineVariants, subjects, withThinLines } from './scenes.ts';

export function singleScene(subject: Choices['subject'] & object, { size, pipelines }: Choices): Suite {
  const { width, height } = size ?? { width: 1280, height: 720 };
  return { secondsEach: 6, experiments: [{ ...subject, width, height, variants: pipelineVariants(pipelines) }] };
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

export function quickSuite(choices: Choices): Suite {
  if (choices.subject) return singleScene(choices.subject, choices);
  const size = choices.suiteSize;
  const scenes = [
    { name: 'Showcase', scene: withThinLines(builtInScene('showcase')), ...size },
    ...triangleSweep([3000, 30_000, 120_000], size),
    ...lightsSweep([1, 64], size),
  ];
  const variants = pipelineVariants(choices.pipelines);
  return { secondsEach: 4, experiments: scenes.map((scene) => ({ ...scene, variants })) };
}

export function scalingSuite(choices: Choices): Suite {
  const size = choices.suiteSize;
  const aspect = size.width / size.height;
  const [subject] = subjects(choices);
  const resolutions = [0.5, 1, 4 / 3, 2].map((factor) => {
    const [width, height] = [size.width, size.height].map((side) => Math.max(1, Math.round(side * factor)));
    const sweep = { name: 'Resolution', axis: 'Megapixels', value: (width * height) / 1e6 };
    return { name: `${subject.name}, ${width}×${height}`, scene: subject.scene, width, height, sweep };
  });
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
  // At a tiny size, two factors round to the same picture.
  const distinct = resolutions.filter(({ name }, index) => name !== resolutions[index - 1]?.name);
  const variants = pipelineVariants(choices.pipelines);
  return {
    secondsEach: 4,
    experiments: [...distinct, ...(choices.subject ? [] : ownScenes())].map((scene) => ({ ...scene, variants })),
  };
}
