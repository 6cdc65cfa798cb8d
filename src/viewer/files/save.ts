// The PNG and the scene file both come from `stillScene`, so that they are the same picture.
import { createRenderer, type Scene, serializeScene } from 'inkpass';
import { current, sceneQueue, settings } from '../state/store.ts';
import { viewOptions } from '../viewport/loop.ts';
import { runJob } from './job.ts';

export interface StillOptions {
  size: [number, number];
  samples: number;
  transparent: boolean;
}

export function download(name: string, content: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function liveRenderer() {
  if (!sceneQueue.ready.value) throw new Error('the GPU is being reset: try again in a moment');
  return sceneQueue.ready.value;
}

function stillScene({ size, samples, transparent }: StillOptions): Scene {
  const { scene } = current();
  const { camera, time = scene.time } = viewOptions();
  const still = { ...scene, size, samples, time };
  if (transparent) still.background = 'transparent';
  else if (settings.value.background === 'transparent') still.background = '#ffffff';
  // A model's own camera may be animated, so it stays in charge until the user moves.
  if (!camera && scene.objects.some(({ useCamera }) => useCamera !== undefined)) return still;
  const objects = scene.objects.map(({ useCamera: _, ...object }) => object);
  return { ...still, objects, camera: liveRenderer().placeCamera(size[0] / size[1], camera) };
}

const stem = () => current().source.name.replace(/(\.scene)?\.\w+$/, '') || 'inkpass';

export const sceneFileName = () => `${stem()}.scene.json`;

/** The files that the scene file names, by their paths from it. */
export function filesNamed({ assets = {} }: Scene): string[] {
  return [assets.models, assets.images, assets.texts].flatMap((table) => Object.keys(table ?? {}));
}

export function saveSceneFile(options: StillOptions): void {
  download(sceneFileName(), serializeScene(stillScene(options)), 'application/json');
}

export async function savePng(options: StillOptions): Promise<void> {
  const [name, scene] = [`${stem()}.png`, stillScene(options)];
  // Its own renderer leaves the picture on screen alone. Being tunable too, it shares the compiled pipelines.
  const renderer = await createRenderer({ device: liveRenderer().device, tunable: true });
  const image = await renderer
    .setScene(scene)
    .then(() => renderer.renderImage())
    .finally(() => renderer.dispose());
  const worker = new Worker(new URL('./png-worker.ts', import.meta.url), { type: 'module' });
  const png = await runJob<Uint8Array<ArrayBuffer>>(worker, image, { transfer: [image.data.buffer as ArrayBuffer] });
  download(name, png, 'image/png');
}
