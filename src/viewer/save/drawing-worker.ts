import type { Image, Scene } from 'inkpass';
import { createDrafter, type SheetOptions, toDxf, toPdf, toSvg } from 'inkpass/drawing';
import { serveJob } from '../files/job.ts';

export type DrawingFormat = 'svg' | 'pdf' | 'dxf';

export interface DrawingRequest {
  scene: Scene;
  format: DrawingFormat;
  /** With none, the scene's own view. */
  sheet?: Pick<SheetOptions, 'paper' | 'title'>;
  image?: Image<Uint8Array>;
}

export interface DrawingResult {
  content: BlobPart;
  strokes: number;
}

const writers = { svg: toSvg, pdf: toPdf, dxf: toDxf };

serveJob(async ({ scene, format, sheet, image }: DrawingRequest, report: (fraction: number) => void) => {
  const between = (from: number, to: number) => ({
    onProgress: ({ fraction }: { fraction: number }) => report(from + (to - from) * fraction),
  });
  // The share of the time that goes on the model, which a sheet's four views have in common.
  const model = sheet ? 0.4 : 0.7;
  const drafter = await createDrafter(scene, between(0, model));
  const drawing = await (sheet
    ? drafter.drawSheet({ ...sheet, ...between(model, 1) })
    : drafter.draw(between(model, 1)));
  return { content: await writers[format](drawing, { image }), strokes: drawing.strokes.length };
});
