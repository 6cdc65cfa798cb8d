import * as v from 'valibot';
import { middleOf } from '../math/bounds.ts';
import { fileCamera, placeCamera } from '../scene/camera.ts';
import { checkScene, checkValue } from '../scene/check.ts';
import { type FlatScene, flatten } from '../scene/flatten.ts';
import { framingPoints } from '../scene/framing-points.ts';
import { type FullLines, resolveLines } from '../scene/resolve.ts';
import { type Camera, cameraSchema, type Scene } from '../scene/schema/scene.ts';
import { atLeastZero, choice, keysOf, object, positive, whole } from '../scene/schema/values.ts';
import { memo } from '../util/cache.ts';
import { InkpassError } from '../util/errors.ts';
import { limits } from '../util/limits.ts';
import { drawView } from './draw-view.ts';
import { buildModel, type DraftModel, type DraftSource } from './model/draft-model.ts';
import { drawnPrimitives } from './model/drawn-primitives.ts';
import { papers, type UnitName, units } from './names.ts';
import { drawSheet } from './sheet/draw-sheet.ts';
import { orderForPen } from './strokes/pen-order.ts';
import { Task } from './task.ts';
import type { Drafter, TaskOptions } from './types.ts';
import { Projection } from './view/projection.ts';

const DEFAULT_SIDE = 1024;
/** The share of a call's progress that building a model takes, when it must. */
const BUILDING = 0.7;

const optionsSchema = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.partial(object({ signal: v.unknown(), onProgress: v.function('expected a function'), ...entries }));
const side = whole(1, limits.imageSize);
const shared = { time: atLeastZero, unit: choice(keysOf(units)) };
const schemas = {
  createDrafter: optionsSchema({}),
  draw: optionsSchema({ ...shared, width: side, height: side, camera: cameraSchema }),
  drawSheet: optionsSchema({
    ...shared,
    paper: choice(keysOf(papers)),
    angle: choice(['first', 'third']),
    scale: positive,
    title: v.string('expected text'),
  }),
  placeCamera: object({ aspect: positive, camera: v.optional(cameraSchema) }),
};

/** The unit that all the scene's files agree on, if they give one. */
function unitOf({ placements }: FlatScene): UnitName | undefined {
  const stated = new Set(placements.map(({ model }) => model.unit ?? 0));
  stated.delete(0);
  const [metres] = stated;
  return stated.size === 1 ? keysOf(units).find((name) => Math.abs(units[name] / metres - 1000) < 1e-3) : undefined;
}

/** Does the work that all views of a scene share: its topology, its seams and its section. It needs no GPU. */
export async function createDrafter(scene: Scene, options: TaskOptions = {}): Promise<Drafter> {
  checkValue(schemas.createDrafter, options, 'createDrafter');
  checkScene(scene);
  const flat = flatten(scene);
  const { triangles, duration } = flat;
  if (triangles > limits.drawingTriangles) {
    const [found, most] = [triangles, limits.drawingTriangles].map((count) => count.toLocaleString('en'));
    throw new InkpassError(`scene: has ${found} triangles, past a vector drawing's limit of ${most}`);
  }
  // The caller may go on to change its scene.
  const {
    camera: ownCamera,
    section,
    size = [DEFAULT_SIDE, DEFAULT_SIDE],
    time: ownTime,
    lines,
  } = structuredClone({
    camera: scene.camera,
    section: scene.section,
    size: scene.size,
    time: scene.time,
    lines: resolveLines(scene) || undefined,
  });
  const [lone] = scene.objects.length === 1 ? scene.objects : [];
  const ownTitle = lone?.name ?? lone?.file?.split(/[/\\]/).pop() ?? '';
  const hatch = section?.hatch !== false;
  const preparing = new Task(options);
  const source: DraftSource = {
    flat,
    primitives: await preparing.part(0, 0.05).run('edges', drawnPrimitives(flat)),
    lines: lines ?? (resolveLines({ objects: [] }) as FullLines),
    section,
    topologies: new Map(),
  };

  let latest = await buildModel(source, ownTime, preparing.part(0.05, 1));
  /** The model at a time, and what is left of the task. */
  async function modelAt(time: number | undefined, task: Task): Promise<[DraftModel, Task]> {
    if (time === latest.pose.time || !flat.animated.length) return [latest, task];
    latest = await buildModel(source, time, task.part(0, BUILDING));
    return [latest, task.part(BUILDING, 1)];
  }

  const outlines = new Map<boolean, ArrayLike<number>>();
  function place(model: DraftModel, aspect: number, given: Camera | undefined, time: number | undefined) {
    const camera = given ?? fileCamera(flat, model.pose, middleOf(model.bounds)) ?? ownCamera;
    const moving = time !== undefined;
    return placeCamera(camera, aspect, () => memo(outlines, moving, () => framingPoints(flat, moving)));
  }

  return {
    triangles,
    duration,
    placeCamera(aspect, camera) {
      checkValue(schemas.placeCamera, { aspect, camera }, 'placeCamera');
      return structuredClone(place(latest, aspect, camera, ownTime));
    },

    async draw(options = {}) {
      checkValue(schemas.draw, options, 'draw');
      const { width = size[0], height = size[1], time = ownTime, unit = unitOf(flat) } = options;
      const [model, task] = await modelAt(time, new Task(options));
      const projection = new Projection(
        place(model, width / height, options.camera, time),
        width,
        height,
        model.bounds,
      );
      const settings = { lines, hatch, penHeight: height, middle: [width / 2, height / 2] as [number, number] };
      const { strokes, cuts } = await drawView(model, projection, settings, task);
      return {
        width,
        height,
        strokes: orderForPen(strokes),
        cuts,
        labels: [],
        parts: model.parts.map((part) => ({ ...part })),
        ...(!projection.perspective && { unitsPerPixel: 1 / projection.scale }),
        ...(unit && { unit }),
      };
    },

    async drawSheet(options = {}) {
      checkValue(schemas.drawSheet, options, 'drawSheet');
      const { time = ownTime, unit = unitOf(flat) ?? 'mm', title = ownTitle } = options;
      const [cut, task] = await modelAt(time, new Task(options));
      const uncut = section && (await buildModel({ ...source, section: undefined }, time, task.part(0, 0.4)));
      const subject = { cut, whole: uncut ?? cut, lines: source.lines, hatch };
      const drawing = await drawSheet(subject, { ...options, unit, title }, task.part(uncut ? 0.4 : 0, 1));
      return drawing;
    },
  };
}
