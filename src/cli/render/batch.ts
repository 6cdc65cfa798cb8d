import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { FileSystem } from '../../loaders/io/types.ts';
import { disk } from '../../node/disk.ts';
import { nodeGpu } from '../../node/gpu.ts';
import { encodePng } from '../../node/images.ts';
import { checkWritable, discardUnfinished, writeTogether } from '../../node/write-file.ts';
import { InkpassError } from '../../util/errors.ts';
import { blame, inputName, loadInput } from '../input.ts';
import { count, endProgress, fail, note, print, progress, warn } from '../terminal.ts';
import { applyFlags, type RenderFlags } from './flags.ts';
import { frameName, outputNames, patternedFrameName } from './names.ts';
import { Session } from './session.ts';
import { planShots } from './shots.ts';

interface Job {
  input?: string;
  /** The file of each frame. A still has only frame 0. */
  path(frame: number): string;
}

function planJobs(inputs: string[], { output, outDir = '.', clip, turntable }: RenderFlags): Job[] {
  const job = (input: string | undefined, path: string, number: typeof frameName): Job => ({
    input,
    path: (frame) => (clip || turntable ? number(path, frame) : path),
  });
  if (output !== undefined) return [job(inputs[0], output, patternedFrameName)];
  const distinct = [...new Map(inputs.map((input) => [resolve(input), input])).values()];
  const paths = outputNames(distinct.length ? distinct : [inputName(undefined)], outDir);
  return paths.map((path, i) => job(distinct[i], path, frameName));
}

/** The disk, with a guard for what was read from it: duck.obj's picture must not replace its texture, duck.png. */
function guardedDisk() {
  const sources = new Set<string>();
  const files: FileSystem = {
    ...disk,
    async read(path) {
      const bytes = await disk.read(path);
      sources.add(realpathSync.native(path));
      return bytes;
    },
  };
  const checkOutput = async (path: string) => {
    await checkWritable(path);
    if (existsSync(path) && sources.has(realpathSync.native(path))) {
      throw new InkpassError(`${path}: is a file that a model uses, so it is not replaced; choose another output`);
    }
  };
  return { files, checkOutput };
}

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function stopListening(): void {
  for (const signal of signals) process.off(signal, interrupt);
}

/** Listens only while there are unfinished files to remove: a handler has to wait for the main thread to be free. */
function interrupt(signal: NodeJS.Signals): void {
  discardUnfinished();
  endProgress();
  stopListening();
  process.kill(process.pid, signal);
}

async function renderOne(job: Job, flags: RenderFlags, session: Session, storage: ReturnType<typeof guardedDisk>) {
  const named = (error: unknown): never => {
    throw blame(job.input, error);
  };
  await storage.checkOutput(job.path(0));
  const scene = await loadInput(job.input, { up: flags.up, files: storage.files })
    .then((loaded) => applyFlags(loaded, flags))
    .catch(named);
  await storage.checkOutput(job.path(0));

  const renderer = await session.renderer();
  const { shots, triangles } = await renderer
    .setScene(scene)
    .then(({ duration, triangles }) => ({ shots: planShots(renderer, scene, duration, flags), triangles }))
    .catch(named);
  if (triangles === 0) warn(`${job.input}: has nothing to draw`);
  const paths = shots.map((_, frame) => job.path(frame));
  for (const path of paths.slice(1)) await storage.checkOutput(path);

  await writeTogether(async (add) => {
    for (const [frame, shot] of shots.entries()) {
      progress(`drawing ${inputName(job.input)}${shots.length > 1 ? `, frame ${frame + 1} of ${shots.length}` : ''}`);
      const png = await encodePng(await renderer.renderImage(shot).catch(named));
      if (frame === 0) for (const signal of signals) process.on(signal, interrupt);
      await add(paths[frame], png);
    }
  }).finally(stopListening);
  for (const path of paths) print(path);
  const next = job.path(paths.length);
  if (next !== paths[0] && existsSync(next)) warn(`${next} is left from a longer run, and is no frame of this one`);
}

/** Draws each input on one device. One that fails is reported, and the rest go on. */
export async function renderAll(inputs: string[], flags: RenderFlags): Promise<void> {
  const jobs = planJobs(inputs, flags);
  const storage = guardedDisk();
  const session = new Session();
  // What would fail every job is said once.
  if (jobs.length > 1) {
    await checkWritable(resolve(flags.outDir ?? '.', '.inkpass'), flags.outDir);
    await nodeGpu();
  }
  let failures = 0;
  for (const [index, job] of jobs.entries()) {
    if (jobs.length > 1) note(`[${index + 1}/${jobs.length}] ${job.input}`);
    await renderOne(job, flags, session, storage).catch((error) => {
      fail(error);
      failures++;
    });
  }
  session.close();
  if (failures && jobs.length > 1) note(`inkpass: ${failures} of ${count(jobs.length, 'input')} failed`);
}
