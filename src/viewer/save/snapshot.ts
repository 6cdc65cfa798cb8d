// Every file comes from `snapshot`, so that each is the picture that the saved scene file gives.
import { createRenderer, type Renderer, type Scene } from 'inkpass';
import { current, sceneQueue, settings } from '../state/store.ts';
import { viewOptions } from '../viewport/loop.ts';

export interface ImageSettings {
  size: [number, number];
  samples: number;
  transparent: boolean;
}

export interface Task {
  signal: AbortSignal;
  /** From 0 to 1. */
  onProgress(fraction: number): void;
}

export interface SavedFile {
  /** With no dot. It follows the scene's name. */
  extension: string;
  type: string;
  content: BlobPart;
  warnings?: string[];
}

export function liveRenderer(): Renderer {
  if (!sceneQueue.ready.value) throw new Error('the GPU is being reset: try again in a moment');
  return sceneQueue.ready.value;
}

/** The scene with the camera and the moment that are on screen. */
export function snapshot({ size, samples, transparent }: ImageSettings): Scene {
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

export const fileStem = () => current().source.name.replace(/(\.scene)?\.\w+$/, '') || 'inkpass';

/** Its own renderer leaves the picture on screen alone. Being tunable too, it shares the compiled pipelines. */
export async function withRenderer<Result>(
  scene: Scene,
  signal: AbortSignal,
  work: (renderer: Renderer) => Promise<Result>,
): Promise<Result> {
  const renderer = await createRenderer({ device: liveRenderer().device, tunable: true });
  const dispose = () => renderer.dispose();
  signal.addEventListener('abort', dispose);
  try {
    signal.throwIfAborted();
    await renderer.setScene(scene);
    return await work(renderer);
  } finally {
    signal.removeEventListener('abort', dispose);
    dispose();
  }
}
