import type { Drawing, Label, Stroke, WriteOptions } from '../types.ts';
import { checkImage, decimal, type Layer, layersOf, plainText, stepsOf } from './layers.ts';

const escaped = (text: string) => plainText(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

type Attributes = Record<string, string | undefined>;

const attributes = (values: Attributes) =>
  Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escaped(value)}"`))
    .join('');

const layer = (id: string, label: string, values: Attributes, children: string[]) =>
  [
    `<g${attributes({ id, 'inkscape:groupmode': 'layer', 'inkscape:label': label, ...values })}>`,
    ...children,
    '</g>',
  ].join('\n');

const penOf = ({ color, width, dash }: Stroke): Attributes => ({
  stroke: color,
  'stroke-width': decimal(width),
  'stroke-dasharray': dash?.map(decimal).join(' ') ?? 'none',
  // A round cap would lengthen each dash into its gap.
  'stroke-linecap': dash ? 'butt' : 'round',
});

const command = (step: number[], i: number) =>
  `${i ? (step.length > 2 ? 'C' : 'L') : 'M'}${step.map(decimal).join(' ')}`;

function text({ text, x, y, size, anchor, upright }: Label): string {
  const values = {
    x: decimal(x),
    y: decimal(y),
    transform: upright ? `rotate(-90 ${decimal(x)} ${decimal(y)})` : undefined,
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': decimal(size),
    'text-anchor': anchor,
    fill: '#000000',
    stroke: 'none',
  };
  return `<text${attributes(values)}>${escaped(text)}</text>`;
}

async function pictureLayer({ width, height }: Drawing, image: NonNullable<WriteOptions['image']>): Promise<string> {
  const png = (await import('fast-png')).encode({ width: image.width, height: image.height, data: image.data });
  let base64 = '';
  // In threes, so that only the last piece is padded.
  for (let at = 0; at < png.length; at += 3 * 4096)
    base64 += btoa(String.fromCharCode(...png.subarray(at, at + 3 * 4096)));
  const place = `width="${decimal(width)}" height="${decimal(height)}" preserveAspectRatio="none"`;
  return layer('picture', 'picture', {}, [`<image ${place} xlink:href="data:image/png;base64,${base64}"/>`]);
}

export async function writeSvg(drawing: Drawing, options: WriteOptions): Promise<string> {
  checkImage(options);
  const { width, height, sheet, cuts, parts } = drawing;
  const partOf = (part: number | undefined) => ({ 'data-part': part === undefined ? undefined : parts[part].name });

  function strokeLayer({ name, parent, strokes, labels }: Layer): string {
    const shared = strokes.length ? penOf(strokes[0]) : {};
    const paths = strokes.map((stroke) => {
      const own = Object.entries(penOf(stroke)).filter(([key, value]) => value !== shared[key]);
      const data = stepsOf(stroke).map(command).join('') + (stroke.closed ? 'Z' : '');
      return `<path d="${data}"${attributes({ ...Object.fromEntries(own), ...partOf(stroke.part) })}/>`;
    });
    const label = parent ? name.slice(parent.length + 1) : name;
    return layer(name, label, { fill: 'none', 'stroke-linejoin': 'round', ...shared }, [...paths, ...labels.map(text)]);
  }

  const fills = cuts.map(({ part, outlines }) => {
    const data = outlines.map(
      (outline) =>
        `M${outline
          .map(decimal)
          .join(' ')
          .replace(/(\S+ \S+) /g, '$1L')}Z`,
    );
    return `<path d="${data.join('')}"${attributes(partOf(part))}/>`;
  });
  const fill = { fill: options.image ? 'none' : '#ffffff', 'fill-rule': 'evenodd', stroke: 'none' };
  const layers = layersOf(drawing);
  const under = (parent: Layer['parent']) => layers.filter((layer) => layer.parent === parent);
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    'xmlns:inkscape': 'http://www.inkscape.org/namespaces/inkscape',
    width: sheet ? `${sheet.size[0]}mm` : decimal(width),
    height: sheet ? `${sheet.size[1]}mm` : decimal(height),
    viewBox: `0 0 ${decimal(width)} ${decimal(height)}`,
  };
  const loose = under(undefined);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg${attributes(root)}>`,
    ...(options.image ? [await pictureLayer(drawing, options.image)] : []),
    ...(fills.length ? [layer('section', 'section', fill, fills)] : []),
    ...loose.filter(({ name }) => name === 'hatching').map(strokeLayer),
    ...(['hidden', 'visible'] as const).map((parent) => layer(parent, parent, {}, under(parent).map(strokeLayer))),
    ...loose.filter(({ name }) => name !== 'hatching').map(strokeLayer),
    '</svg>\n',
  ].join('\n');
}
