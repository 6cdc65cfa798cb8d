import { runJob } from '../files/job.ts';
import { type ImageSettings, type SavedFile, snapshot, type Task, withRenderer } from './snapshot.ts';

export async function makePng(settings: ImageSettings, { signal }: Task): Promise<SavedFile> {
  const { warnings, ...image } = await withRenderer(snapshot(settings), signal, (renderer) => renderer.renderImage());
  const worker = new Worker(new URL('./png-worker.ts', import.meta.url), { type: 'module' });
  const content = await runJob<BlobPart>(worker, image, { signal, transfer: [image.data.buffer as ArrayBuffer] });
  return { extension: 'png', type: 'image/png', content, warnings };
}
