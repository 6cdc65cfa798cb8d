// Opens built-in scenes, local files and served files. Whatever fails, the present scene stays.
import { signal } from '@preact/signals';
import { builtInScene, catalog, type LoadProgress, type Scene } from 'inkpass';
import { type Address, applyAddress, readAddress } from '../state/address.ts';
import { causeOf, messages, notify, notifyError } from '../state/messages.ts';
import { baseName, withoutMissingParts } from '../state/part-tree.ts';
import { applyChanges } from '../state/paths.ts';
import { findOpenScene, forgetScene, openScenes, sceneBeforeReload } from '../state/session.ts';
import { type Draft, newViewpoint, type Source } from '../state/source.ts';
import { draft, dropDraft, editsOf, keptDraft, showDraft } from '../state/store.ts';
import { type Files, newFilesId, removeFiles, storedFiles, storeFiles } from './file-store.ts';
import { inheritedLook } from './inherited-look.ts';
import { runJob } from './job.ts';
import type { LoadRequest } from './load-worker.ts';
import { fetchManifest, queryUrl } from './manifest.ts';

export const loading = signal<{ text: string; fraction?: number; cancel?(): void }>();

let running: AbortController | undefined;

/** A link to a local file waits until that file is opened. */
let waiting: Address | undefined;

/** Files that a model or a scene names, and that cannot be opened alone. */
const COMPANION = /\.(mtl|bin|png|jpe?g|webp|avif|gif|bmp|hdr|wgsl|glsl)$/i;
let lastFiles: Files = {};

const stageWords = { reading: 'Reading', parsing: 'Parsing', decoding: 'Decoding' };

async function parse(request: LoadRequest, signal: AbortSignal): Promise<Scene> {
  const worker = new Worker(new URL('./load-worker.ts', import.meta.url), { type: 'module' });
  const onProgress = ({ stage, file, fraction }: LoadProgress) => {
    loading.value = { ...loading.value, text: `${stageWords[stage]} ${baseName(file)}`, fraction };
  };
  const scene = await runJob<Scene, LoadProgress>(worker, request, { signal, onProgress });
  // The timeline has no place for the rest pose, and a scene with a time is framed for its whole motion.
  const animated = Object.values(scene.assets?.models ?? {}).some(({ animations }) => animations?.length);
  return animated ? { time: 0, ...scene } : scene;
}

function firstDraft(source: Source, address?: Address): Draft {
  if (!address) return { source, scene: applyChanges(source.scene, inheritedLook(draft.value, source.scene)) };
  try {
    return { source, scene: applyAddress(source, address) };
  } catch (error) {
    notify('warning', 'The link’s settings were left out', causeOf(error).split('\n'));
    return { source, scene: source.scene };
  }
}

/** If `source` is a newer reading of one that is open, it takes over that one's camera and edits. */
function reopened(source: Source): Draft | undefined {
  const old = keptDraft(source);
  if (!old) return undefined;
  const scene = withoutMissingParts(applyChanges(source.scene, editsOf(old)));
  return { source: { ...source, viewpoint: old.source.viewpoint }, scene };
}

/** Ends any load that is still running. Resolves to false if this one fails or is cancelled. */
async function open(name: string, load: (signal: AbortSignal) => Promise<Draft>): Promise<boolean> {
  running?.abort();
  const controller = new AbortController();
  running = controller;
  if (draft.value) messages.value = [];
  loading.value = { text: `Opening ${name}`, cancel: draft.value && (() => controller.abort()) };
  try {
    const next = await load(controller.signal);
    controller.signal.throwIfAborted();
    loading.value = { text: `Preparing ${next.source.name}` };
    const isNew = next !== keptDraft(next.source);
    await showDraft(next).catch((error) => {
      if (next.scene === next.source.scene) throw error;
      const plain = showDraft({ ...next, scene: next.source.scene });
      return plain.then(() => notify('warning', 'The settings were left out', causeOf(error).split('\n')));
    });
    const { warnings = [] } = next.scene;
    const count = warnings.length === 1 ? 'a warning' : `${warnings.length} warnings`;
    const lacksFile = next.source.kind === 'local' && warnings.some((warning) => warning.includes('no such file'));
    const advice = lacksFile ? ['Open or drop the missing files, and they join the model.'] : [];
    if (isNew && warnings.length)
      notify('warning', `${next.source.name} opened with ${count}`, [...advice, ...warnings]);
    return true;
  } catch (error) {
    if (!controller.signal.aborted) notifyError(`Could not open ${name}`, error);
    return false;
  } finally {
    if (running === controller) loading.value = undefined;
  }
}

const openBuiltIn = (name: string, address?: Address) =>
  open(name, async () => {
    const scene = await builtInScene(name as (typeof catalog.scenes)[number]);
    return firstDraft({ name, kind: 'built-in', scene, viewpoint: newViewpoint() }, address);
  });

/** The file that gives several their name: the only one, or else the model that was chosen among them. */
function nameAmong(paths: string[], scene?: Scene): string {
  if (paths.length === 1) return baseName(paths[0]);
  const { file } = scene?.objects.length === 1 ? scene.objects[0] : { file: undefined };
  const sceneFile = paths.find((path) => path.toLowerCase().endsWith('.json'));
  return baseName((scene && (file ?? sceneFile)) ?? `${paths.length} files`);
}

async function readLocal(files: Files, filesId: string, signal: AbortSignal): Promise<Source> {
  const scene = await parse({ files }, signal);
  return { name: nameAmong(Object.keys(files), scene), kind: 'local', filesId, scene, viewpoint: newViewpoint() };
}

/** Textures and the like join the files before. */
export async function openFiles(given: Files): Promise<boolean> {
  const names = Object.keys(given);
  const joins = names.length > 0 && names.every((name) => COMPANION.test(name));
  const files = { ...(joins ? lastFiles : {}), ...given };
  const paths = Object.keys(files);
  const filesId = newFilesId();
  const before = openScenes.value;
  lastFiles = files;
  const opened = await open(nameAmong(paths), async (signal) => {
    if (paths.length === 0) throw new Error('there are no files in it');
    const source = await readLocal(files, filesId, signal);
    const address = waiting?.file === source.name ? waiting : undefined;
    if (address) waiting = undefined;
    return (joins && reopened(source)) || firstDraft(source, address);
  });
  if (!opened) return false;
  const replaced = before.filter((old) => !openScenes.value.some((now) => now.filesId === old.filesId));
  void removeFiles(...replaced.map((old) => old.filesId));
  await storeFiles(filesId, files, nameAmong(paths));
  return true;
}

/** Opens a local model again, from memory or from storage. Where it is in neither, its settings wait for the file. */
async function reopenLocal(name: string, address: Address): Promise<void> {
  const kept = keptDraft({ kind: 'local', name });
  const { filesId = '' } = findOpenScene({ kind: 'local', name }) ?? {};
  const files = kept ? undefined : await storedFiles(filesId);
  if (kept) {
    await open(name, async () => firstDraft({ ...kept.source }, address));
  } else if (files) {
    lastFiles = files;
    await open(name, async (signal) => firstDraft({ ...(await readLocal(files, filesId, signal)), name }, address));
  } else {
    waiting = { ...address, file: name };
    notify('warning', `Open ${name} to go on`, ['Your settings for that file are here, but not the file itself.']);
  }
}

/** True if the served files have changed since they were read. */
let servedIsStale = false;

export function markServedStale(): void {
  servedIsStale = true;
}

/** Opened again without an address, it keeps the camera and the edits. */
export const openServed = (address?: Address) =>
  open('the model', async (signal) => {
    servedIsStale = false;
    const request = await fetchManifest(queryUrl('manifest') ?? '', signal);
    const scene = await parse(request, signal);
    const source: Source = { name: baseName(request.input), kind: 'served', scene, viewpoint: newViewpoint() };
    const link = findOpenScene(source)?.link;
    return (!address && reopened(source)) || firstDraft(source, address ?? (link ? readAddress(link) : undefined));
  });

/** Shows a built-in scene, or one that was opened before, as it was left. */
export async function switchTo(scene: Pick<Source, 'kind' | 'name'>): Promise<void> {
  const { kind, name } = scene;
  const [kept, link] = [keptDraft(scene), findOpenScene(scene)?.link];
  const address = link === undefined ? undefined : readAddress(link);
  if (kind === 'served' && (servedIsStale || !kept)) {
    if (!(await openServed())) servedIsStale = true;
  } else if (kept) await open(name, async () => kept);
  else if (kind === 'local') await reopenLocal(name, address ?? { edits: [] });
  else await openBuiltIn(name, address);
}

/** Takes a local model out of the row of scenes, and its files out of the browser's storage. */
export async function closeModel(source: Source): Promise<void> {
  const others = openScenes.value.filter(({ kind, name }) => kind !== 'built-in' && name !== source.name);
  await switchTo(others.at(-1) ?? { kind: 'built-in', name: catalog.scenes[0] });
  if (draft.value?.source === source) return;
  dropDraft(source);
  forgetScene(source);
  await removeFiles(source.filesId);
}

/** Opens what the page's address names, or else the first built-in scene. */
export async function openAddress(): Promise<void> {
  let address: Address = { edits: [] };
  try {
    address = readAddress(draft.value ? undefined : sceneBeforeReload()?.link);
  } catch {
    notify('warning', 'The link’s settings were left out', ['The link is damaged, or was cut short.']);
  }
  const query = new URLSearchParams(location.search);
  const { scene = query.get('scene') ?? undefined, file } = address;
  if (file !== undefined) await reopenLocal(String(file), address);
  else if (scene === undefined && query.has('manifest')) await openServed(address);
  else await openBuiltIn(String(scene ?? catalog.scenes[0]), address);
  if (!draft.value && !loading.value) await switchTo({ kind: 'built-in', name: catalog.scenes[0] });
}
