// The entry point `inkpass/drawing`. Whatever is exported here must keep working in every later release.
import type { Drawing, WriteOptions } from './types.ts';

export { createDrafter } from './drafter.ts';
export type { PaperName, UnitName } from './names.ts';
export type {
  Cut,
  Drafter,
  Drawing,
  DrawingPart,
  DrawingProgress,
  Label,
  SheetOptions,
  Stroke,
  StrokeKind,
  TaskOptions,
  ViewOptions,
  WriteOptions,
} from './types.ts';

export async function toSvg(drawing: Drawing, options: WriteOptions = {}): Promise<string> {
  return (await import('./writers/svg.ts')).writeSvg(drawing, options);
}

export async function toPdf(drawing: Drawing, options: WriteOptions = {}): Promise<Uint8Array> {
  return (await import('./writers/pdf.ts')).writePdf(drawing, options);
}

/** An orthographic view or a sheet is at true size. A view in perspective is in pixels. */
export async function toDxf(drawing: Drawing): Promise<string> {
  return (await import('./writers/dxf.ts')).writeDxf(drawing);
}
