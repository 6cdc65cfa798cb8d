import * as v from 'valibot';
import type { Kernel } from '../../../passes/common/context.ts';
import type { PlacedCamera } from '../../scene/camera.ts';
import { checkValue } from '../../scene/check.ts';
import { type PipelineName, pipelineNames, type ViewName, viewNames } from '../../scene/names.ts';
import { cameraSchema } from '../../scene/schema/scene.ts';
import { atLeastZero, choice, flag, object, positive, whole } from '../../scene/schema/values.ts';
import { limits } from '../../util/limits.ts';
import type { ResolvedScene } from '../gpu-scene/resolve-scene.ts';
import type { DrawOptions } from '../types.ts';
import type { CameraPlacer } from './camera-placer.ts';

/** A picture to draw, with nothing left to default. */
export interface Request {
  resolved: ResolvedScene;
  size: [number, number];
  camera: PlacedCamera;
  time: number | undefined;
  pipeline: PipelineName;
  view: ViewName;
  kernel?: Kernel;
}

const DEFAULT_SIDE = 1024;

const optionsSchema = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.partial(
    object({
      width: whole(1, limits.imageSize),
      height: whole(1, limits.imageSize),
      camera: cameraSchema,
      time: atLeastZero,
      pipeline: choice(pipelineNames),
      view: choice(viewNames),
      kernel: v.partial(
        object({
          form: choice(['pixel', 'row', 'shared']),
          workgroup: v.picklist([8, 16], 'expected 8 or 16'),
          fetch: choice(['sampled', 'storage']),
        }),
      ),
      ...entries,
    }),
  );

const schemas = {
  render: optionsSchema({
    target: v.unknown(),
    sample: whole(0, limits.samples - 1),
    smooth: flag,
    fullDetail: flag,
    timed: flag,
  }),
  renderImage: optionsSchema({ samples: whole(1, limits.samples) }),
  pick: optionsSchema({}),
};

export const framingSchema = object({ aspect: positive, camera: v.optional(cameraSchema) });

/** Checks a method's options. `fallback` is the size of its target, if it has one. */
export function requestOf(
  resolved: ResolvedScene,
  cameras: CameraPlacer,
  method: keyof typeof schemas,
  options: DrawOptions,
  fallback?: { width: number; height: number },
): Request {
  checkValue(schemas[method], options, method);
  const file = resolved.scene;
  const [wide, high] = fallback ? [fallback.width, fallback.height] : (file.size ?? [DEFAULT_SIDE, DEFAULT_SIDE]);
  const { width = wide, height = high, time = file.time, kernel } = options;
  const { pipeline = file.pipeline ?? 'two-pass', view = file.view ?? 'final' } = options;
  const camera = cameras.place(resolved, width / height, options.camera, time);
  return { resolved, size: [width, height], camera, time, pipeline, view, kernel };
}
