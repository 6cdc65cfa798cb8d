import { pipelineNames } from '../../scene/names.ts';
import { suggest } from '../../scene/schema/values.ts';
import { InkpassError } from '../../util/errors.ts';
import { limits } from '../../util/limits.ts';
import type { Choices, Suite } from '../experiment.ts';
import { type BenchmarkOptions, MOST_FRAMES, type SuiteName, suiteNames } from '../types.ts';
import { calibrationSuite } from './calibration.ts';
import { paperSuite } from './paper.ts';
import { quickSuite, scalingSuite, singleScene } from './pipelines.ts';
import { withThinLines } from './scenes.ts';
import { filtersSuite, kernelsSuite } from './variants.ts';

const suites: Record<SuiteName, (choices: Choices) => Suite> = {
  quick: quickSuite,
  scaling: scalingSuite,
  filters: filtersSuite,
  kernels: kernelsSuite,
  paper: paperSuite,
  calibration: calibrationSuite,
};

/** A GPU draws a small picture faster than its clock can resolve, and a CPU takes minutes over large ones. */
const SIZES = { gpu: { width: 1920, height: 1080 }, software: { width: 640, height: 360 } };

function checkName(what: string, name: string, known: readonly string[]) {
  if (!known.includes(name)) throw new InkpassError(`unknown ${what} "${name}"; ${suggest(String(name), known)}`);
}

function checkWhole(what: string, value: number | undefined, most: number) {
  if (value !== undefined && !(Number.isInteger(value) && value >= 1 && value <= most)) {
    throw new InkpassError(`${what}: expected a whole number from 1 to ${most}, but found ${value}`);
  }
}

/** Checks the options, and makes the experiments that they ask for. */
export function planSuite(
  options: Omit<BenchmarkOptions, 'device'>,
  software = false,
): { name: SuiteName | null; suite: Suite } {
  const { suite, scene, name, width, height, pipelines, frames } = options;
  if (suite !== undefined) checkName('suite', suite, suiteNames);
  if (pipelines?.length === 0) throw new InkpassError('pipelines: needs at least one');
  for (const pipeline of pipelines ?? []) checkName('pipeline', pipeline, pipelineNames);
  checkWhole('frames', frames, MOST_FRAMES);
  checkWhole('width', width, limits.imageSize);
  checkWhole('height', height, limits.imageSize);
  if ((width === undefined) !== (height === undefined))
    throw new InkpassError('give both width and height, or neither');
  if (scene && suite === 'paper') throw new InkpassError('the paper suite has its own scenes, and takes no other');

  const subject = scene && { name: name || 'Scene', scene: options.thinLines ? withThinLines(scene) : scene };
  const [across, down] = width && height ? [width, height] : (scene?.size ?? []);
  const size = across && down ? { width: across, height: down } : undefined;
  const choices = {
    subject,
    ownScene: scene,
    size,
    suiteSize: size ?? SIZES[software ? 'software' : 'gpu'],
    pipelines,
  };
  if (subject && !suite) return { name: null, suite: singleScene(subject, choices, options.smooth) };
  return { name: suite ?? 'quick', suite: suites[suite ?? 'quick'](choices) };
}
