// Measures differences whose size is known, to show how far the other suites can be trusted on this machine.
import { compareVariants } from '../comparisons.ts';
import type { Choices, Suite, Variant } from '../experiment.ts';
import { withInterval } from '../format.ts';
import { SMALLEST_DIFFERENCE } from '../statistics.ts';
import type { Claim, Ratio } from '../types.ts';
import { knotScene } from './scenes.ts';

const foundSlower = ({ verdict }: Ratio) =>
  verdict === 'slower' ? 'agrees' : verdict === 'faster' ? 'disagrees' : 'unclear';

export function calibrationSuite(choices: Choices): Suite {
  const pipeline = choices.pipelines?.[0] ?? 'two-pass';
  const scene = choices.subject?.scene ?? knotScene(30_000);
  const checks: {
    name: string;
    claim: string;
    variants: Omit<Variant, 'pipeline'>[];
    judge(ratio: Ratio): Claim['verdict'];
  }[] = [
    {
      name: 'Against itself',
      claim: 'A pipeline against itself shows no clear difference.',
      // A copy of the scene gets a renderer of its own, and so its own place in memory.
      variants: [{ name: pipeline }, { name: `${pipeline} #2`, scene: { ...scene } }],
      judge: ({ verdict, ci95 }) => (verdict !== 'no clear difference' ? 'disagrees' : ci95 ? 'agrees' : 'unclear'),
    },
    {
      name: 'A quarter more frames',
      claim: 'Five frames take 1.25× the time of four.',
      variants: [
        { name: '4 frames', repeat: 4 },
        { name: '5 frames', repeat: 5 },
      ],
      judge(ratio) {
        const margin = 1 + SMALLEST_DIFFERENCE;
        return ratio.ci95 && (ratio.ci95[0] > 1.25 * margin || ratio.ci95[1] < 1.25 / margin)
          ? 'disagrees'
          : foundSlower(ratio);
      },
    },
    {
      name: 'More triangles',
      claim: 'Drawing every object four times is slower.',
      variants: [
        { name: 'objects once' },
        { name: 'objects 4 times', scene: { ...scene, objects: [1, 2, 3, 4].flatMap(() => scene.objects) } },
      ],
      judge: foundSlower,
    },
  ];
  return {
    secondsEach: 10,
    experiments: checks.map(({ name, variants }) => ({
      name,
      scene,
      ...choices.suiteSize,
      variants: variants.map((variant) => ({ ...variant, pipeline })),
    })),
    conclude(_, claims) {
      const passed = claims.filter(({ verdict }) => verdict === 'agrees').length;
      const advice = passed < checks.length ? ' Close other programs, or measure more frames.' : '';
      return `The measurement passes ${passed} of its ${checks.length} checks on this machine.${advice}`;
    },
    judge: (measurements, stepMs) =>
      measurements.flatMap((measurement, index) => {
        const { claim, variants, judge } = checks[index];
        const ratio = compareVariants(measurement, variants[0].name, variants[1].name, stepMs);
        return ratio ? { claim, measured: `${withInterval(ratio)}: ${ratio.verdict}.`, verdict: judge(ratio) } : [];
      }),
  };
}
