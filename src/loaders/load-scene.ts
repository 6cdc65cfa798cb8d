import { checkValue } from '../scene/check.ts';
import { whyUnseen } from '../scene/empty-picture.ts';
import { flatten } from '../scene/flatten.ts';
import { parseScene } from '../scene/parse.ts';
import { ScenePose } from '../scene/scene-pose.ts';
import { objectSchema, type Scene } from '../scene/schema/scene.ts';
import { findSubject, speckWarning } from '../scene/subject.ts';
import { InkpassError } from '../util/errors.ts';
import { tidyPath } from './io/entries.ts';
import { entriesOf, findMainFile, memoryFiles } from './io/memory-files.ts';
import { type Load, type OpenFile, Source } from './io/source.ts';
import type { FileMap, FileSystem, HostOptions } from './io/types.ts';
import { identify, loadModel } from './load-model.ts';
import { decodeText, isUnicode } from './parsing/text.ts';
import { checkLimit } from './refusals.ts';
import { loadAssets } from './scene-assets.ts';

const isFileSystem = (files: FileSystem | FileMap): files is FileSystem => typeof files.read === 'function';

async function openInput(input: string, load: Load): Promise<OpenFile> {
  const { files } = load.options;
  if (typeof input !== 'string') throw new InkpassError('loadScene: expected a path or URL; pass bytes in "files"');
  if (!files) throw new InkpassError(`${input}: there are no files to read it from`);
  if (isFileSystem(files)) {
    if (!input) throw new InkpassError('loadScene: the path is empty');
    return Source.read(load, files, input);
  }
  const memory = await memoryFiles(entriesOf(files));
  if (input) return Source.read(load, memory, tidyPath(input));
  const { path, warning } = await findMainFile(memory, 'the given files');
  const file = await Source.read(load, memory, path);
  if (warning) file.source.warn(warning);
  return file;
}

/** Says so if nothing can be seen, or if the framing will leave specks out. */
function warnOfSubject(scene: Scene, source: Source): void {
  try {
    const flat = flatten(scene);
    const pose = new ScenePose(flat, scene.time);
    const { subject, specks } = findSubject(flat.shown, pose);
    const framed = flat.viewer === undefined && !(scene.camera?.position && scene.camera.target);
    if (specks.length && framed) source.warn(speckWarning(specks));
    // A clip may begin with everything scaled to nothing.
    if (!subject.length && flat.shown.length && !flat.duration)
      source.warn(`nothing can be seen: ${whyUnseen(flat, pose)}`);
  } catch (error) {
    // The caller may yet mend the scene. If not, whatever draws it names the fault.
    if (!(error instanceof InkpassError)) throw error;
  }
}

/** Reads a model or a scene file, with every file that it names. A model gives a scene of one object. */
export async function loadScene(input: string, options: HostOptions): Promise<Scene> {
  const { detail, decodeTimeout } = options;
  if (detail !== undefined) checkValue(objectSchema.entries.detail, detail, 'loadScene: detail');
  if (decodeTimeout !== undefined && !(decodeTimeout > 0))
    throw new InkpassError(`loadScene: decodeTimeout: expected seconds above 0, but found ${decodeTimeout}`);
  const load: Load = { options, warnings: new Set(), pixels: 0 };
  const given = await openInput(input, load);
  const main = await identify(given);

  let scene: Scene;
  if (main.format === 'scene') {
    checkLimit(main.source.name, 'jsonBytes', main.bytes.length);
    scene = parseScene(decodeText(main.bytes), main.source.name);
    if (!isUnicode(main.bytes)) main.source.warn('is not UTF-8, so its names are read as Latin-1');
    scene.assets = await loadAssets(scene, main.source);
  } else {
    const file = input || given.source.path;
    scene = { version: 1, objects: [{ file }], assets: { models: { [file]: await loadModel(main) } } };
  }
  if (detail) for (const object of scene.objects) if (object.file) object.detail = detail;
  if (options.up) for (const object of scene.objects) if (object.file) object.up = options.up;
  options.signal?.throwIfAborted();
  warnOfSubject(scene, main.source);
  return { ...scene, warnings: [...load.warnings] };
}
