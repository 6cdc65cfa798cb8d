import { strToU8 } from 'fflate';
import { displayColor } from '../../scene/color.ts';
import type { Drawing, Stroke, WriteOptions } from '../types.ts';
import { checkImage, decimal, layersOf, stepsOf } from './layers.ts';
import { PdfFile } from './pdf-file.ts';
import { PdfText } from './pdf-text.ts';

const POINTS_PER_MM = 72 / 25.4;
/** As in CSS and SVG, a pixel is 1/96 inch. */
const POINTS_PER_PIXEL = 0.75;

function penOf({ color, width, dash }: Stroke): string {
  const rgb = displayColor(color).map((value) => value.toFixed(3));
  return `${rgb.join(' ')} RG ${decimal(width)} w [${dash?.map(decimal).join(' ') ?? ''}] 0 d ${dash ? 0 : 1} J`;
}

const operator = (step: number[], i: number) =>
  `${step.map(decimal).join(' ')} ${i ? (step.length > 2 ? 'c' : 'l') : 'm'}`;

function addImage(file: PdfFile, { width, height, data }: NonNullable<WriteOptions['image']>): string {
  const [rgb, alpha] = [new Uint8Array(width * height * 3), new Uint8Array(width * height)];
  for (let i = 0; i < alpha.length; i++) {
    for (let channel = 0; channel < 3; channel++) rgb[i * 3 + channel] = data[i * 4 + channel];
    alpha[i] = data[i * 4 + 3];
  }
  const entries = `/Type /XObject /Subtype /Image /Width ${width} /Height ${height} /BitsPerComponent 8`;
  const mask = alpha.some((value) => value < 255)
    ? `/SMask ${file.add(`${entries} /ColorSpace /DeviceGray`, alpha)}`
    : '';
  return file.add(`${entries} /ColorSpace /DeviceRGB ${mask}`, rgb);
}

export function writePdf(drawing: Drawing, options: WriteOptions): Uint8Array {
  checkImage(options);
  const { width, height, sheet } = drawing;
  const scale = sheet ? (sheet.size[0] * POINTS_PER_MM) / width : POINTS_PER_PIXEL;
  const file = new PdfFile();
  const text = new PdfText();
  const groups: string[] = [];
  // From here on, the space is the drawing's: pixels, with y down.
  const content = [`${scale.toFixed(7)} 0 0 -${scale.toFixed(7)} 0 ${(height * scale).toFixed(3)} cm 1 j`];
  /** An optional content group, which readers show as a layer. */
  const addLayer = (name: string, operators: string[]) => {
    content.push(`/OC /Layer${groups.length} BDC`, operators.join('\n'), 'EMC');
    groups.push(file.add(`/Type /OCG /Name (${name})`));
  };

  const picture = options.image && addImage(file, options.image);
  if (picture)
    addLayer('picture', [`q ${decimal(width)} 0 0 -${decimal(height)} 0 ${decimal(height)} cm /Picture Do Q`]);
  for (const { name, strokes, labels } of layersOf(drawing)) {
    const pens = strokes.map(penOf);
    const paths = strokes.map((stroke, i) => {
      const path = `${stepsOf(stroke).map(operator).join(' ')} ${stroke.closed ? 's' : 'S'}`;
      return pens[i] === pens[i - 1] ? path : `${pens[i]}\n${path}`;
    });
    addLayer(name, [...paths, ...labels.map((label) => text.show(label))]);
  }

  const resources = [
    `/Properties << ${groups.map((group, i) => `/Layer${i} ${group}`).join(' ')} >>`,
    drawing.labels.length ? `/Font << ${text.addFonts(file)} >>` : '',
    picture ? `/XObject << /Picture ${picture} >>` : '',
  ];
  const contents = file.add('', strToU8(content.join('\n')));
  const box = `/MediaBox [0 0 ${(width * scale).toFixed(3)} ${(height * scale).toFixed(3)}]`;
  const page = file.add(
    `/Type /Page /Parent ${file.upcoming(1)} ${box} /Resources << ${resources.join(' ')} >> /Contents ${contents}`,
  );
  const pages = file.add(`/Type /Pages /Kids [${page}] /Count 1`);
  const layers = `/OCProperties << /OCGs [${groups.join(' ')}] /D << /Order [${groups.join(' ')}] >> >>`;
  // A sheet's scale holds only if it is printed at its own size.
  const printing = sheet ? '/ViewerPreferences << /PrintScaling /None >>' : '';
  return file.finish(file.add(`/Type /Catalog /Pages ${pages} ${groups.length ? layers : ''} ${printing}`));
}
