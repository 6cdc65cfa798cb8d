// What `inkpass render`'s flags mean for a scene. Flags win over the scene file.

import { middleOf } from '../../math/bounds.ts';
import type { Vec3 } from '../../math/vector.ts';
import { measureScene } from '../../scene/measure.ts';
import type { Model } from '../../scene/model.ts';
import type { FilterName, PipelineName, StyleName, ViewName } from '../../scene/names.ts';
import type { LineWidth } from '../../scene/schema/lines.ts';
import type { Scene, SceneObject } from '../../scene/schema/scene.ts';
import { suggest } from '../../scene/schema/values.ts';
import { InkpassError } from '../../util/errors.ts';
import type { LoadFlags } from '../options.ts';
import type { DrawingFlags } from './drawing-options.ts';

export interface RenderFlags extends LoadFlags, DrawingFlags {
  output?: string;
  outDir?: string;
  /** The ending of the files that `outDir` gets. */
  format?: string;
  list?: string;
  skipExisting?: boolean;
  json?: boolean;
  timeout?: number;
  workers?: number;
  size?: [number, number];
  samples?: number;
  pipeline?: PipelineName;
  style?: StyleName;
  view?: ViewName;
  background?: string;
  /** False with --no-lines. */
  lines?: boolean;
  filter?: FilterName;
  lineWidth?: LineWidth;
  lineColor?: string;
  creaseAngle?: number;
  bevel?: number;
  depthGap?: number;
  valleys?: boolean;
  tangentEdges?: boolean;
  azimuth?: number;
  elevation?: number;
  fov?: number;
  ortho?: boolean;
  fileCamera?: string;
  fileLights?: boolean;
  time?: number;
  animation?: string;
  variant?: string;
  clip?: boolean;
  turntable?: boolean;
  frames?: number;
  fps?: number;
}

const defaultSize: [number, number] = [1024, 1024];

export const given = <Values extends object>(values: Values) =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<Values>;

const modelOf = (scene: Scene, { file }: SceneObject): Model | undefined =>
  file === undefined ? undefined : scene.assets?.models?.[file];

/** For each object, the index in its model's list of what `wanted` names, if it has that. A name wins over an index. */
function find(scene: Scene, list: 'cameras' | 'animations' | 'variants', wanted: string): (number | undefined)[] {
  const names = scene.objects.map((object) => modelOf(scene, object)?.[list]?.map(({ name }) => name) ?? []);
  const found = names.map((own) => {
    if (own.includes(wanted)) return own.indexOf(wanted);
    return /^\d+$/.test(wanted) && Number(wanted) < own.length ? Number(wanted) : undefined;
  });
  if (found.some((index) => index !== undefined)) return found;
  throw new InkpassError(`has no ${list.slice(0, -1)} "${wanted}"; ${suggest(wanted, [...new Set(names.flat())])}`);
}

function withFileParts(scene: Scene, { fileCamera, fileLights, animation, variant }: RenderFlags): SceneObject[] {
  const objects = scene.objects.map((object) => ({ ...object }));
  if (fileCamera !== undefined) {
    const found = find(scene, 'cameras', fileCamera);
    const first = found.findIndex((index) => index !== undefined);
    for (const object of objects) delete object.useCamera;
    objects[first].useCamera = found[first];
  }
  if (animation !== undefined) {
    for (const [i, index] of find(scene, 'animations', animation).entries()) {
      if (index !== undefined) objects[i].animation = index;
    }
  }
  if (variant !== undefined) {
    for (const [i, index] of find(scene, 'variants', variant).entries())
      if (index !== undefined) objects[i].variant = index;
  }
  if (fileLights) {
    const lit = objects.filter((object) => modelOf(scene, object)?.lights?.length);
    if (lit.length === 0) throw new InkpassError('has no lights of its own, which --file-lights asks for');
    for (const object of lit) object.useLights = true;
  }
  return objects;
}

function sectionOf(scene: Scene, { axis, sign, offset }: NonNullable<RenderFlags['section']>): Scene['section'] {
  const point = middleOf(measureScene(scene).bounds);
  point[axis] = offset ?? point[axis];
  return { ...scene.section, normal: [0, 1, 2].map((i) => (i === axis ? sign : 0)) as Vec3, point };
}

/** Applies all but the flags that move the camera, which need the scene's bounds. */
export function applyFlags(scene: Scene, flags: RenderFlags): Scene {
  const { size, samples, pipeline, style, view, background, time } = flags;
  const result: Scene = {
    size: defaultSize,
    ...given(scene),
    ...given({ size, samples, pipeline, style, view, background, time, explode: flags.explode }),
    objects: withFileParts(scene, flags),
  };
  if (flags.fileCamera !== undefined) delete result.camera;
  // With no time, a model is at rest, and the choice of a clip would show nothing.
  if (flags.clip || flags.animation !== undefined) result.time ??= 0;
  const { filter, creaseAngle, bevel, depthGap, valleys, tangentEdges } = flags;
  const lines = given({
    filter,
    creaseAngle,
    bevel,
    depthGap,
    valleys,
    tangentEdges,
    width: flags.lineWidth,
    color: flags.lineColor,
  });
  // A scene's own pen for hidden lines stays.
  if (flags.hiddenLines && !(typeof scene.lines === 'object' && scene.lines.hidden))
    Object.assign(lines, { hidden: true });
  if (flags.lines === false) result.lines = false;
  else if (Object.keys(lines).length) result.lines = { ...(typeof scene.lines === 'object' && scene.lines), ...lines };
  if (flags.section) result.section = sectionOf(result, flags.section);
  return result;
}
