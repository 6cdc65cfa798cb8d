import { inSlices } from '../../util/steps.ts';
import { runThread } from '../../util/thread.ts';
import { MOST_ANALYSED } from '../line-codes.ts';
import type { LodHierarchy, LodSource } from './hierarchy.ts';
import script from './thread.ts?thread';

/** On a thread of its own. Where a page forbids that, on this one, a little at a time. */
export async function buildInBackground(meshes: LodSource[], signal: AbortSignal): Promise<LodHierarchy[]> {
  const sources = meshes.map(({ positions, indices, normals, uvs, colors }) => ({
    positions,
    indices,
    normals,
    uvs,
    colors,
    findsOpenings: indices.length > 3 * MOST_ANALYSED,
  }));
  try {
    return (await runThread(script, sources, signal)) as LodHierarchy[];
  } catch {
    signal.throwIfAborted();
    const [{ buildHierarchy }, { simplifierReady }] = await Promise.all([
      import('./build.ts'),
      import('./simplify.ts'),
    ]);
    await simplifierReady;
    const built: LodHierarchy[] = [];
    for (const source of sources) built.push(await inSlices(untilAborted(buildHierarchy(source), signal)));
    return built;
  }
}

function* untilAborted<Result>(steps: Generator<void, Result>, signal: AbortSignal): Generator<void, Result> {
  for (;;) {
    signal.throwIfAborted();
    const step = steps.next();
    if (step.done) return step.value;
    yield;
  }
}
