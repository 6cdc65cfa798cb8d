import { describe, expect, it } from 'vitest';
import { planSuite } from '../../../src/bench/suites/plan.ts';
import { suiteNames } from '../../../src/bench/types.ts';
import { checkScene } from '../../../src/scene/check.ts';
import { measurementsOf } from '../made-up.ts';

const scene = { objects: [{ shape: 'box' }] };
const trianglesOf = ({ objects }) => objects.reduce((total, { mesh }) => total + mesh.indices.length / 3, 0);
const verdicts = (suite, msOf, options?) =>
  suite.judge(measurementsOf(suite.experiments, msOf, options), 0).map(({ verdict }) => verdict);

it.each(suiteNames)(
  '%s has valid scenes with 1 px lines but in the viewer’s frame, and names that tell its results apart',
  (suite) => {
    const { experiments } = planSuite({ suite, width: 64, height: 48 }).suite;
    const names = experiments.flatMap(({ name, variants }) => variants.map((variant) => `${name}/${variant.name}`));
    expect(new Set(names).size).toBe(names.length);
    for (const { scene, variants, smooth } of experiments) {
      for (const one of variants.map((variant) => variant.scene ?? scene)) {
        checkScene(one);
        expect(one.lines?.width).toBe(smooth ? undefined : 1);
      }
    }
  },
);

it('gives quick three sizes, and each scene in both frames', () => {
  const sizes = (options, smooth) =>
    planSuite({ suite: 'quick', ...options })
      .suite.experiments.filter((one) => Boolean(one.smooth) === smooth)
      .map(({ width }) => width);
  for (const smooth of [false, true]) {
    expect(sizes({}, smooth)).toEqual([1920, 960, 3840, 1920, 1920, 1920, 1920, 1920]);
    expect(sizes({ scene }, smooth)).toEqual([1280, 640, 2560]);
    expect(sizes({ scene, width: 5000, height: 10 }, smooth)).toEqual([5000, 2500]);
    expect(sizes({ scene, width: 1, height: 1 }, smooth)).toEqual([1, 2]);
  }
  const wide = { ...scene, lines: { width: 5 } };
  const { experiments } = planSuite({ suite: 'quick', scene: wide, thinLines: true }).suite;
  expect(experiments.map((one) => one.scene.lines.width)).toEqual([1, 1, 1, 5, 5, 5]);
});

it('runs quick by default, and a given scene as it is', () => {
  expect(planSuite({}).name).toBe('quick');
  const sized = { ...scene, size: [300, 200] };
  const { name, suite } = planSuite({ scene: sized, name: 'Box' });
  expect(name).toBeNull();
  expect(suite.experiments).toMatchObject([
    { name: 'Box', scene: sized, width: 300, height: 200, variants: [{ name: 'two-pass' }, { name: 'three-pass' }] },
  ]);
});

it('sizes a suite for its adapter, unless a size is given', () => {
  const widthOf = (options, software) =>
    planSuite({ suite: 'filters', ...options }, software).suite.experiments[0].width;
  expect([widthOf({}, false), widthOf({}, true), widthOf({ width: 99, height: 9 }, true)]).toEqual([1920, 640, 99]);
});

it('puts a given scene in place of a suite’s own', () => {
  for (const suite of ['scaling', 'filters', 'kernels', 'calibration']) {
    for (const experiment of planSuite({ suite, scene }).suite.experiments) expect(experiment.scene).toBe(scene);
  }
});

it.each([
  [{ suite: 'papre' }, /unknown suite "papre"; did you mean "paper"/],
  [{ pipelines: ['twopass'] }, /did you mean "two-pass"/],
  [{ pipelines: [] }, /at least one/],
  [{ frames: 0 }, /frames: expected a whole number/],
  [{ width: 1.5, height: 2 }, /width: expected a whole number/],
  [{ width: 64 }, /both width and height/],
  [{ suite: 'paper', scene }, /its own scenes/],
])('refuses %j', (options, message) => {
  expect(() => planSuite(options)).toThrow(message);
});

describe('the paper suite', () => {
  const { suite } = planSuite({ suite: 'paper' });

  it('has six scenes from 3,039 to 122,646 triangles at 512×512, in three tones, with and without a background', () => {
    const swept = suite.experiments.filter(({ sweep }) => sweep);
    expect(swept).toHaveLength(36);
    expect(new Set(swept.map(({ width, height }) => `${width}x${height}`))).toEqual(new Set(['512x512']));
    expect(new Set(swept.map(({ scene }) => scene.objects[0].material.tones))).toEqual(new Set([1, 2, 3]));
    const counts = swept.map(({ scene }) => trianglesOf(scene));
    expect(new Set(counts).size).toBe(12);
    expect(Math.min(...counts) / 3039).toBeCloseTo(1, 2);
    expect(Math.max(...counts) / 122_646).toBeCloseTo(1, 2);
  });

  /** The times of forward-two-pass, with a background and without, and of nine taps, where all else takes 1. */
  const world =
    (withBackground, without, nineTaps) =>
    (variant, { name }) => {
      if (variant === 'forward-two-pass') return name.includes('no background') ? without : withBackground;
      return variant === 'nine taps' ? nineTaps : 1;
    };

  it.each([
    ['agrees', world(1.06, 0.5, 1.48)],
    ['disagrees', world(0.8, 1.2, 1)],
  ])('%s with every claim where it should', (verdict, msOf) => {
    expect(verdicts(suite, msOf)).toEqual([verdict, verdict, verdict, verdict]);
  });

  it('agrees in part with gains of another size', () => {
    expect(verdicts(suite, world(1.5, 0.8, 1.15))).toEqual([
      'agrees',
      'partly agrees',
      'partly agrees',
      'partly agrees',
    ]);
  });

  it('sums up its claims', () => {
    const claims = suite.judge(measurementsOf(suite.experiments, world(1.06, 1.2, 1.48)), 0);
    expect(suite.conclude('First.', claims)).toBe(
      'First. Of the paper’s 4 claims, this run agrees with 3 and disagrees with 1.',
    );
  });

  it('gives no verdict on what it could not measure', () => {
    expect(suite.judge([], 0).map(({ verdict }) => verdict)).toEqual(Array(4).fill('unclear'));
    expect(verdicts(suite, world(1.06, 0.5, 1.48), { frames: 1 })).toEqual(Array(4).fill('unclear'));
    expect(verdicts(suite, world(1.06, 0.5, 1.48), { timestamps: false })[3]).toBe('unclear');
  });

  it('gives throughputs as pixels over a pass’s time', () => {
    const claims = suite.judge(
      measurementsOf(suite.experiments, () => 4 * 2.62144, { noise: 0 }),
      0,
    );
    expect(claims[3].measured).toMatch(/^100(\.0)?, 33\.3 against/);
  });
});

it('calibration notices a clock that misleads', () => {
  const { suite } = planSuite({ suite: 'calibration' });
  const sound = { '5 frames': 1.25, 'objects 4 times': 3 };
  const unsound = { 'two-pass #2': 1.1, '5 frames': 1.6, 'objects 4 times': 0.5 };
  expect(verdicts(suite, (variant) => sound[variant] ?? 1)).toEqual(Array(3).fill('agrees'));
  expect(verdicts(suite, (variant) => unsound[variant] ?? 1)).toEqual(Array(3).fill('disagrees'));
});
