// The script of the thread that builds levels of detail.
import { atOnce } from '../../util/steps.ts';
import { buildHierarchy } from './build.ts';
import type { LodSource } from './hierarchy.ts';
import { simplifierReady } from './simplify.ts';

self.onmessage = async ({ data }: MessageEvent<LodSource[]>) => {
  await simplifierReady;
  const built = data.map((mesh) => atOnce(buildHierarchy(mesh)));
  self.postMessage(built, { transfer: built.map(({ indices }) => indices.buffer) });
};
