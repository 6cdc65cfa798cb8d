// Opens built-in scenes, local files and served files. Whatever fails, the present scene stays.
import { signal } from '@preact/signals';
import { builtInScene, catalog, type LoadProgress, type Scene } from 'inkpass';
import { type Address, applyAddress, readAddress } from '../state/address.ts';
import { baseName } from '../state/materials.ts';
import { causeOf, messages, tell, tellError } from '../state/messages.ts';
import { applyChanges, type Change } from '../state/paths.ts';
import { type Draft, newViewpoint, type Source } from '../state/source.ts';
import { draft, editsOf, replaceDraft } from '../state/store.ts';
import { runJob } from './job.ts';
import type { LoadRequest } from './load-worker.ts';
import { fetchManifest, queryUrl } from './manifest.ts';

export const loading = signal<{ text: string; fraction?: number; cancel?(): void }>();

let running: AbortController | undefined;

/** A link to a local file waits until that file is opened. */
let waiting: Address | undefined;

/** Files that a model or a scene names, and that cannot be opened alone. */
const COMPANION = /\.(mtl|bin|png|jpe?g|webp|avif|gif|bmp|hdr|wgsl|glsl)$/i;
let lastFiles: Record<string, File> = {};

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

/** The way of drawing that the user chose goes on to the next scene, unless that has its own. */
function carriedOver(next: Scene): Change[] {
  const keys = (['style', 'pipeline'] as const).filter((key) => next[key] === undefined) as unknown[];
  return draft.value ? editsOf(draft.value).filter(([[key]]) => keys.includes(key)) : [];
}

function firstDraft(source: Source, address?: Address): Draft {
  if (!address) return { source, scene: applyChanges(source.scene, carriedOver(source.scene)) };
  try {
    return { source, scene: applyAddress(source, address) };
  } catch (error) {
    tell('warning', 'The link’s settings were left out', causeOf(error).split('\n'));
    return { source, scene: source.scene };
  }
}

/** If `source` is a newer reading of the one that is open, it takes over that one's camera and edits. */
function reopened(source: Source): Draft | undefined {
  const old = draft.value;
  if (old?.source.kind !== source.kind || old.source.name !== source.name) return undefined;
  return { source: { ...source, viewpoint: old.source.viewpoint }, scene: applyChanges(source.scene, editsOf(old)) };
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
    await replaceDraft(next).catch((error) => {
      if (next.scene === next.source.scene) throw error;
      const plain = replaceDraft({ ...next, scene: next.source.scene });
      return plain.then(() => tell('warning', 'The settings were left out', causeOf(error).split('\n')));
    });
    const { warnings = [] } = next.scene;
    const count = warnings.length === 1 ? 'a warning' : `${warnings.length} warnings`;
    const lacksFile = next.source.kind === 'local' && warnings.some((warning) => warning.includes('no such file'));
    const advice = lacksFile ? ['Open or drop the missing files, and they join the model.'] : [];
    if (warnings.length) tell('warning', `${next.source.name} opened with ${count}`, [...advice, ...warnings]);
    return true;
  } catch (error) {
    if (!controller.signal.aborted) tellError(`Could not open ${name}`, error);
    return false;
  } finally {
    if (running === controller) loading.value = undefined;
  }
}

export const openBuiltIn = (name: string, address?: Address) =>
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

/** `given` are by their paths within whatever was dropped or chosen. Textures and the like join the files before. */
export function openFiles(given: Record<string, File>): Promise<boolean> {
  const names = Object.keys(given);
  const joins = names.length > 0 && names.every((name) => COMPANION.test(name));
  const files = { ...(joins ? lastFiles : {}), ...given };
  const paths = Object.keys(files);
  lastFiles = files;
  return open(nameAmong(paths), async (signal) => {
    if (paths.length === 0) throw new Error('there are no files in it');
    const scene = await parse({ files }, signal);
    const source: Source = { name: nameAmong(paths, scene), kind: 'local', scene, viewpoint: newViewpoint() };
    const address = waiting?.file === source.name ? waiting : undefined;
    if (address) waiting = undefined;
    return (joins && reopened(source)) || firstDraft(source, address);
  });
}

/** Opened again without an address, it keeps the camera and the edits. */
export const openServed = (address?: Address) =>
  open('the model', async (signal) => {
    const request = await fetchManifest(queryUrl('manifest') ?? '', signal);
    const scene = await parse(request, signal);
    const source: Source = { name: baseName(request.input), kind: 'served', scene, viewpoint: newViewpoint() };
    return (!address && reopened(source)) || firstDraft(source, address);
  });

/** Opens what the page's address names, or else the first built-in scene. */
export async function openAddress(): Promise<void> {
  let address: Address = { edits: [] };
  try {
    address = readAddress();
  } catch {
    tell('warning', 'The link’s settings were left out', ['The link is damaged, or was cut short.']);
  }
  const query = new URLSearchParams(location.search);
  const { scene = query.get('scene') ?? undefined, file } = address;
  if (file !== undefined) {
    const source = draft.value?.source;
    if (source?.kind === 'local' && source.name === String(file)) {
      await open(source.name, async () => firstDraft({ ...source }, address));
      return;
    }
    waiting = { ...address, file: String(file) };
    tell('warning', `Open ${file} to go on`, ['This link holds your settings for that file, but not the file itself.']);
  } else if (scene === undefined && query.has('manifest')) {
    await openServed(address);
  } else {
    await openBuiltIn(String(scene ?? catalog.scenes[0]), address);
  }
  if (!draft.value && !loading.value) await openBuiltIn(catalog.scenes[0]);
}
