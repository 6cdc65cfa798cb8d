// Repeats section 5 of Evangelista, Silva, Nery and Mota, "Renderização de cenas tridimensionais não-fotorealistas
// explorando hardware programável". Their scenes start at 3,039 triangles, and gain models up to 122,646.
import type { PipelineName } from '../../scene/names.ts';
import type { Scene, SceneObject } from '../../scene/schema/scene.ts';
import type { Choices, Experiment, Suite } from '../experiment.ts';
import { count, plural } from '../format.ts';
import { knot, square } from '../meshes.ts';
import { judgePaper, sumUpClaims } from './paper-claims.ts';
import { PALETTE, pipelineVariants, stage } from './scenes.ts';
import { withFilter } from './variants.ts';

const SIDE = 512;
const PIPELINES: PipelineName[] = ['forward-three-pass', 'forward-two-pass', 'merged', 'three-pass', 'two-pass'];
const [FIRST_TRIANGLES, ADDED_TRIANGLES] = [3040, 5980];

/** One knot in the middle, and twenty round it. Each next four are a quarter turn apart. */
function models(): SceneObject[] {
  const mesh = knot(ADDED_TRIANGLES);
  const border = [-0.875, -0.175, 0.525, -0.525, 0.175].flatMap((along) => [
    [along, 0.875],
    [0.875, -along],
    [-along, -0.875],
    [-0.875, along],
  ]);
  return [
    { mesh: knot(FIRST_TRIANGLES), scale: 0.68 },
    ...border.map(([x, y], i): SceneObject => ({ mesh, position: [x, y, 0], rotation: [0, 0, i * 47], scale: 0.175 })),
  ];
}

function cartoonScene(objects: SceneObject[], tones: number, background: boolean): Scene {
  const paint = (object: SceneObject, color: string): SceneObject => ({
    ...object,
    material: { shading: 'cartoon', tones, color },
  });
  const backdrop = paint({ mesh: square(), position: [0, 0, -1], scale: 20 }, '#e4ebf5');
  return {
    ...stage([
      ...objects.map((object, i) => paint(object, PALETTE[i % PALETTE.length])),
      ...(background ? [backdrop] : []),
    ]),
    lines: { filter: 'classic', width: 1 },
  };
}

export function paperSuite({ size = { width: SIDE, height: SIDE }, pipelines = PIPELINES }: Choices): Suite {
  const all = models();
  const variants = pipelineVariants(pipelines);
  const series = (background: boolean) =>
    [3, 2, 1].flatMap((tones) =>
      [0, 4, 8, 12, 16, 20].map((added): Experiment => {
        const value = FIRST_TRIANGLES + added * ADDED_TRIANGLES;
        const name = `${plural(tones, 'tone')}, ${background ? 'background' : 'no background'}`;
        return {
          name: `${count(value)} triangles, ${name}`,
          scene: cartoonScene(all.slice(0, added + 1), tones, background),
          ...size,
          variants,
          sweep: { name, axis: 'Triangles', value },
        };
      }),
    );
  const [withBackground, without] = [series(true), series(false)];
  const [smallest] = withBackground;
  const taps: Experiment = {
    name: 'Five taps against nine',
    scene: smallest.scene,
    ...size,
    variants: [
      { name: 'five taps', pipeline: pipelines[0] },
      { name: 'nine taps', pipeline: pipelines[0], scene: withFilter(smallest.scene, 'classic9') },
    ],
  };
  return {
    secondsEach: 3,
    experiments: [...withBackground, ...without, taps],
    warnings: size.width === SIDE && size.height === SIDE ? [] : [`The paper’s figures are for ${SIDE}×${SIDE}.`],
    conclude: (verdict, claims) => `${verdict} ${sumUpClaims(claims)}`,
    judge(measurements, stepMs) {
      const of = (experiments: Experiment[]) =>
        measurements.filter(({ experiment }) => experiments.includes(experiment));
      return judgePaper({ withBackground: of(withBackground), without: of(without), taps: of([taps])[0] }, stepMs);
    },
  };
}
