// Checks scenes and options against their schemas, with messages that name the key.
import * as v from 'valibot';
import { InkpassError } from '../util/errors.ts';
import { objectSchema, type PartSettings, type Scene, type SceneObject, sceneSchema } from './schema/scene.ts';
import { suggest } from './schema/values.ts';

type Problem = { path: unknown[]; message: string };

/** A union fails as a whole. The branch that got furthest into the value is the one that its author meant. */
function deepest(issue: v.GenericIssue, outer: unknown[] = []): Problem {
  const path = [...outer, ...(issue.path ?? []).map((item) => item.key)];
  const inner = (issue.issues ?? []).map((branch) => deepest(branch, path));
  return inner.reduce((best, next) => (next.path.length > best.path.length ? next : best), {
    path,
    message: issue.message,
  });
}

const keyText = (path: unknown[]) =>
  path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${key}`)).join('');

/** Faults of an object or a part that involve more than one key. */
function* settingsConflicts(settings: PartSettings, path: unknown[], { materials = {} }: Scene): Generator<Problem> {
  const { material, matrix, position, rotation, scale } = settings;
  if (typeof material === 'string' && !Object.hasOwn(materials, material)) {
    const message = `"${material}" is not in "materials"; ${suggest(material, Object.keys(materials))}`;
    yield { path: [...path, 'material'], message };
  }
  if (matrix && (position ?? rotation ?? scale ?? null) !== null) {
    yield { path: [...path, 'matrix'], message: 'cannot stand beside "position", "rotation" or "scale"' };
  }
}

/** Faults that involve more than one key. Objects in `known` had none. */
function* conflicts(scene: Scene, known?: ReadonlySet<SceneObject>): Generator<Problem> {
  const { objects, camera } = scene;
  for (let i = 0; i < objects.length; i++) {
    const object = objects[i];
    if (known?.has(object) && typeof object.material !== 'string' && !object.parts) continue;
    if ([object.file, object.shape, object.mesh].filter((source) => source !== undefined).length !== 1) {
      yield { path: ['objects', i], message: 'needs either "file" or "shape"' };
    }
    yield* settingsConflicts(object, ['objects', i], scene);
    for (const [name, part] of Object.entries(object.parts ?? {})) {
      yield* settingsConflicts(part, ['objects', i, 'parts', name], scene);
    }
  }
  if (camera?.position?.every((x, axis) => x === camera.target?.[axis])) {
    yield { path: ['camera', 'target'], message: 'is the same point as "position"' };
  }
}

function refuse(source: string, problems: Problem[]): void {
  const lines = problems
    .slice(0, 5)
    .map(({ path, message }) => [source, keyText(path), message].filter(Boolean).join(': '));
  if (lines.length) throw new InkpassError(lines.join('\n'));
}

/** Throws unless `value` fits `schema`. `source` begins the message. */
export function checkValue(schema: v.GenericSchema, value: unknown, source: string): void {
  refuseFaults(source, value, problemsOf(schema, value));
}

const problemsOf = (schema: v.GenericSchema, value: unknown, path: unknown[] = []) =>
  (v.safeParse(schema, value).issues ?? []).map((issue) => deepest(issue, path));

function refuseFaults(source: string, value: unknown, problems: Problem[]): void {
  // A misspelt key is also a missing one, and the spelling is the cause.
  const unknown = problems.filter(({ message }) => message.startsWith('unknown key'));
  const version = problems.filter(({ path }) => path[0] === 'version' && value && Object.hasOwn(value, 'version'));
  refuse(source, [version, unknown, problems].find((list) => list.length) ?? []);
}

function withoutMesh(object: SceneObject): SceneObject {
  if (!object?.mesh) return object;
  const { mesh: _mesh, ...rest } = object;
  return rest;
}

/** The part of a scene that a scene file holds. */
export function fileContents({ assets: _assets, warnings: _warnings, version = 1, ...scene }: Scene): object {
  return { version, ...scene, objects: Array.isArray(scene.objects) ? scene.objects.map(withoutMesh) : scene.objects };
}

/** Checks a scene that was made in code. The objects in `known` have passed before. */
export function checkScene(scene: Scene, known?: ReadonlySet<SceneObject>): void {
  if (typeof scene !== 'object' || scene === null) throw new InkpassError('scene: expected an object');
  const listed = Array.isArray(scene.objects);
  const settings = fileContents(listed ? { ...scene, objects: [] } : scene);
  const problems = problemsOf(sceneSchema, settings);
  for (let i = 0; listed && i < scene.objects.length; i++) {
    if (known?.has(scene.objects[i])) continue;
    problems.push(...problemsOf(objectSchema, withoutMesh(scene.objects[i]), ['objects', i]));
  }
  refuseFaults('scene', settings, problems);
  refuse('scene', [...conflicts(scene, known)]);
}

/** Checks some keys of an object of `scene`. Those that are null are passed over. */
export function checkObjectKeys(keys: object, scene: Scene, source: string): void {
  const given = Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== null));
  checkValue(objectSchema, given, source);
  refuse(source, [...settingsConflicts(given, [], scene)]);
}

/** Checks what a scene file holds. */
export function checkSceneFile(scene: Scene, fileName: string): void {
  checkValue(sceneSchema, scene, fileName);
  refuse(fileName, [...conflicts(scene)]);
}
