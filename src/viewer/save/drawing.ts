import { resolveSettings } from 'inkpass';
import type { PaperName } from 'inkpass/drawing';
import { runJob } from '../files/job.ts';
import type { DrawingFormat, DrawingRequest, DrawingResult } from './drawing-worker.ts';
import { fileStem, type ImageSettings, type SavedFile, snapshot, type Task, withRenderer } from './snapshot.ts';

export interface DrawingSettings {
  format: DrawingFormat;
  /** With none, the view on screen. */
  paper?: PaperName;
  /** Lays the lines over the picture. A sheet and a DXF never have it. */
  shaded: boolean;
}

const types = { svg: 'image/svg+xml', pdf: 'application/pdf', dxf: 'image/vnd.dxf' };

export const canBeShaded = ({ format, paper }: DrawingSettings) => !paper && format !== 'dxf';

export async function makeDrawing(settings: ImageSettings & DrawingSettings, task: Task): Promise<SavedFile> {
  const { format, paper } = settings;
  const shaded = settings.shaded && canBeShaded(settings);
  const scene = snapshot(settings);
  // Lines alone, in a style that draws none, would be an empty page.
  if (!shaded && !resolveSettings(scene).lines) scene.lines = true;
  if (!shaded && !paper) scene.view = 'lines';
  else if (scene.view === 'lines' && shaded) scene.view = 'final';
  const view = (scene.view ?? 'final') === 'final' || scene.view === 'line-types' ? 'shaded' : scene.view;
  const image = shaded
    ? await withRenderer(scene, task.signal, (renderer) => renderer.renderImage({ view }))
    : undefined;
  const request: DrawingRequest = { scene, format, image, sheet: paper && { paper, title: fileStem() } };
  const worker = new Worker(new URL('./drawing-worker.ts', import.meta.url), { type: 'module' });
  const { content, strokes } = await runJob<DrawingResult, number>(worker, request, task);
  const warnings = strokes || image ? [] : ['There is no line in view.'];
  return { extension: format, type: types[format], content, warnings };
}
