import {
  createDrafter,
  type Drawing,
  type TaskOptions,
  toDxf,
  toPdf,
  toSvg,
  type WriteOptions,
} from '../../../drawing/index.ts';
import { InkpassError } from '../../../util/errors.ts';
import { planShots } from '../shots.ts';
import type { Task, Writer } from './types.ts';

const BAR = 24;
/** The share of a still's time that goes on the model. */
const BUILDING = 0.75;

/** Shows the stretch of the bar between two shares of it. */
function showProgress(task: Task, from: number, to: number): TaskOptions {
  let shown = -1;
  return {
    onProgress({ fraction }) {
      const percent = Math.floor(100 * (from + (to - from) * fraction));
      if (percent === shown) return;
      shown = percent;
      task.progress(`[${'#'.repeat((BAR * percent) / 100).padEnd(BAR, '-')}] ${percent}%`);
    },
  };
}

/** The renderer, holding the scene. */
async function rendererFor(task: Task) {
  const renderer = await task.renderer().catch((error) => {
    if (error instanceof InkpassError) error.message += '\nWith --view lines, a drawing needs no GPU.';
    throw error;
  });
  await renderer.setScene(task.scene);
  return renderer;
}

const writerOf = (
  write: (drawing: Drawing, options: WriteOptions) => Promise<string | Uint8Array>,
  pictures: boolean,
): Writer =>
  async function* (task) {
    const { scene, flags } = task;
    const { sheet, paper, angle, scale, title = task.name, unit } = flags;
    const start = flags.clip || flags.turntable ? 0.1 : BUILDING;
    const drafter = await createDrafter(scene, showProgress(task, 0, start));
    const { view = 'final' } = scene;
    const renderer = pictures && !sheet && view !== 'lines' ? await rendererFor(task) : undefined;
    const { shots } = planShots(drafter, scene, drafter.duration, flags);
    for (const [frame, shot] of shots.entries()) {
      const [from, to] = [frame, frame + 1].map((done) => start + ((1 - start) * done) / shots.length);
      const options = { ...showProgress(task, from, to), time: shot.time, unit };
      const drawing = await (sheet
        ? drafter.drawSheet({ ...options, paper, angle, scale, title })
        : drafter.draw({ ...options, camera: shot.camera }));
      if (frame === 0 && !drawing.parts.length) task.warn('has nothing to draw');
      else if (frame === 0 && !renderer && !drawing.strokes.length) {
        task.warn('has no line in view; its style or its "lines" may draw none');
      }
      const inked = view === 'final' || view === 'line-types';
      yield await write(drawing, { image: await renderer?.renderImage({ ...shot, view: inked ? 'shaded' : view }) });
    }
  };

export const writeSvgs = writerOf(toSvg, true);
export const writePdfs = writerOf(toPdf, true);
export const writeDxfs = writerOf(toDxf, false);
