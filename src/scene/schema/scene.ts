import * as v from 'valibot';
import type { MeshData } from '../../mesh/mesh-data.ts';
import { limits } from '../../util/limits.ts';
import type { Assets } from '../model.ts';
import { pipelineNames, shapeNames, styleNames, viewNames } from '../names.ts';
import { lightSchema } from './light.ts';
import { linesSchema } from './lines.ts';
import { type Material, materialSchema } from './material.ts';
import { sectionSchema } from './section.ts';
import {
  atLeastZero,
  choice,
  color,
  direction,
  flag,
  maybe,
  number,
  object,
  pair,
  positive,
  range,
  setting,
  text,
  vector,
  whole,
} from './values.ts';

export const cameraSchema = object({
  position: maybe(vector, 'Where the eye is. With none, the whole scene is framed.'),
  target: maybe(vector, 'What it looks at. By default, the middle of the scene.'),
  up: setting(direction, [0, 1, 0], 'The direction that is up in the picture.'),
  fov: setting(range(0.01, 179), 30, 'The vertical field of view, in degrees.'),
  orthoHeight: maybe(positive, 'In place of `fov`: an orthographic view of this height, in scene units.'),
  projection: maybe(choice(['perspective', 'orthographic']), 'By default, orthographic if `orthoHeight` is given.'),
  azimuth: setting(number, 30, 'With no `position`: degrees around y, from +z toward +x.'),
  elevation: setting(range(-90, 90), 18, 'With no `position`: degrees above the horizon.'),
  fit: setting(
    choice(['tight', 'turntable']),
    'tight',
    'With no `position`: "turntable" holds the scene at any azimuth.',
  ),
});

const nameOrIndex = v.union([text, whole(0, 65535)], 'expected a name or an index');

const matrix = v.pipe(
  v.array(number, 'expected 16 numbers'),
  v.length(16, 'expected 16 numbers'),
  v.check(
    (m) => m.length !== 16 || [m[3], m[7], m[11], m[15] - 1].every((x) => Math.abs(x) < 1e-6),
    'goes by columns, so its 4th, 8th and 12th numbers are 0, and its last is 1',
  ),
);

/** With its type named. Spelt out at each use, it would nest deeper than a user's TypeScript follows. */
const material: v.GenericSchema<Material, unknown> = materialSchema;

/** What an object and a part of it both have. */
const placed = {
  position: setting(vector, [0, 0, 0], 'Applied last.'),
  rotation: setting(vector, [0, 0, 0], 'Degrees about x, then y, then z.'),
  scale: setting(v.union([number, vector], 'expected a number or three'), 1, 'One factor, or one for each axis.'),
  matrix: maybe(matrix, 'Sixteen numbers, by columns, in place of `position`, `rotation` and `scale`.'),
  visible: setting(flag, true, 'What is hidden is not drawn, framed or picked, and casts no shadow.'),
  material: maybe(v.union([text, material]), 'A name from `materials`, or a material. Replaces the file’s own.'),
  overrides: maybe(v.record(v.string(), material), 'Changes to the file’s own materials, by name; "*" is all.'),
};

const partSchema = object(placed);

export const objectSchema = object({
  name: maybe(text, 'A name for people, and for `updateObject`.'),
  file: maybe(text, 'A model file: absolute, or relative to the scene file.'),
  shape: maybe(choice(shapeNames), 'A built-in shape, in place of `file`.'),
  detail: maybe(whole(3, 2048), 'Segments around a curved shape, or around a circle as wide as a STEP or IGES part.'),
  ...placed,
  parts: maybe(v.record(v.string(), partSchema), 'Hides, moves or repaints the file’s nodes, by name.'),
  isolate: maybe(v.array(v.string(), 'expected a list of names'), 'Shows only these parts of the file.'),
  up: maybe(
    choice(['y', 'z']),
    'The axis that is up in the file. By default, as the file or its format says, or else y.',
  ),
  variant: maybe(nameOrIndex, 'One of the file’s variants of materials, by name or index.'),
  animation: maybe(v.union([nameOrIndex, v.literal(false)]), 'The clip that `time` plays. By default, the first.'),
  useCamera: maybe(nameOrIndex, 'Looks through this camera of the file.'),
  useLights: setting(flag, false, 'Adds the file’s lights to the scene’s, in place of the default rig.'),
});

const environmentSchema = object({
  file: maybe(text, 'An equirectangular .hdr or image.'),
  faces: maybe(v.pipe(v.array(text), v.length(6, 'needs six faces')), 'Images for +x, −x, +y, −y, +z and −z.'),
  intensity: setting(atLeastZero, 1, 'Multiplies the reflection.'),
  rotation: setting(number, 0, 'Degrees about y.'),
});

export const sceneSchema = object({
  $schema: v.optional(v.string()),
  version: v.literal(1, (issue) => `this inkpass reads version 1, but found ${issue.received}`),
  style: setting(choice(styleNames), 'cel', 'The look of whatever the scene leaves unsaid.'),
  camera: v.optional(cameraSchema),
  background: setting(
    v.union([color, v.literal('transparent')], 'expected a colour or "transparent"'),
    '#ffffff',
    'A colour, or "transparent".',
  ),
  ambient: maybe(color, 'Light from everywhere. By default none, unless the default rig lights the scene.'),
  lights: maybe(
    v.pipe(v.array(lightSchema), v.maxLength(limits.lights, `has more than the limit of ${limits.lights} lights`)),
    'With no such key, a default rig lights the scene.',
  ),
  environment: maybe(
    v.union([flag, text, environmentSchema]),
    'What `metallic` reflects: true for the built-in studio, or your own image.',
  ),
  materials: v.optional(v.record(v.string(), material)),
  objects: v.array(objectSchema, 'expected a list of objects'),
  section: maybe(sectionSchema, 'Cuts the scene by a plane, and caps the cut.'),
  explode: setting(range(0, 100), 0, 'Moves each piece away from the scene’s middle, by this share of its distance.'),
  lines: maybe(v.union([flag, linesSchema]), 'false draws none.'),
  time: maybe(atLeastZero, 'The moment of animation, in seconds. With none, models are at rest.'),
  size: maybe(pair(whole(1, limits.imageSize)), 'The width and height of a still, in pixels.'),
  samples: maybe(whole(1, limits.samples), 'Samples a pixel in a still.'),
  pipeline: setting(choice(pipelineNames), 'two-pass', 'The arrangement of passes.'),
  view: setting(choice(viewNames), 'final', 'The finished picture, or one of its ingredients.'),
});

export type Camera = v.InferInput<typeof cameraSchema>;
export type PartSettings = v.InferInput<typeof partSchema>;
export type SceneFile = v.InferInput<typeof sceneSchema>;
export type SceneObject = v.InferInput<typeof objectSchema> & {
  /** A mesh made in code, in place of `file`. A scene file cannot hold one. */
  mesh?: MeshData;
};

/** A scene file's contents, with the files that it names. Plain data, so it can pass between threads. */
export type Scene = Omit<SceneFile, 'version' | 'objects'> & {
  version?: 1;
  objects: SceneObject[];
  assets?: Assets;
  /** What the loaders passed over. */
  warnings?: string[];
};
