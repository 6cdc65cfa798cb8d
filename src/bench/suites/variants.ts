// The suites that compare ways of running one pipeline.
import type { Kernel } from '../../renderer/types.ts';
import { type FilterName, filterNames } from '../../scene/names.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Choices, Experiment, Suite, Variant } from '../experiment.ts';
import { pipelineVariants, subjects } from './scenes.ts';

export const withFilter = (scene: Scene, filter: FilterName): Scene => ({
  ...scene,
  lines: { ...(typeof scene.lines === 'object' && scene.lines), filter },
});

/** An experiment for each scene and pipeline. */
function eachPipeline(choices: Choices, vary: (scene: Scene) => Omit<Variant, 'pipeline'>[]): Experiment[] {
  return subjects(choices).flatMap((subject) =>
    pipelineVariants(choices.pipelines).map(({ name, pipeline }) => ({
      ...subject,
      name: `${subject.name}, ${name}`,
      variants: vary(subject.scene).map((variant) => ({ ...variant, pipeline })),
    })),
  );
}

export const filtersSuite = (choices: Choices): Suite => ({
  secondsEach: 8,
  experiments: eachPipeline(choices, (scene) => filterNames.map((name) => ({ name, scene: withFilter(scene, name) }))),
});

const kernels = (['pixel', 'row', 'shared'] as const).flatMap((form) =>
  ([8, 16] as const).flatMap((workgroup) =>
    (['sampled', 'storage'] as const).map((fetch): Kernel => ({ form, workgroup, fetch })),
  ),
);

export const kernelsSuite = (choices: Choices): Suite => ({
  secondsEach: 8,
  experiments: eachPipeline(choices, () => [
    { name: 'default' },
    ...kernels.map((kernel) => ({ name: `${kernel.form} ${kernel.workgroup} ${kernel.fetch}`, kernel })),
  ]),
});
