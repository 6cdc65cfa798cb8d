// Strokes go in as their exact polylines, which every cutter reads, and not as fitted splines.
import { DxfWriter, LWPolylineFlags, point3d, TextHorizontalAlignment, Units } from '@tarikjabiri/dxf';
import { memo } from '../../util/cache.ts';
import type { UnitName } from '../names.ts';
import type { Drawing, Stroke } from '../types.ts';
import { layersOf, plainText } from './layers.ts';

const UNITS: Record<UnitName, Units> = {
  mm: Units.Millimeters,
  cm: Units.Centimeters,
  m: Units.Meters,
  in: Units.Inches,
  ft: Units.Feet,
};
/** The colour number that is black on paper, and white on a dark screen. */
const FOREGROUND = 7;
/** A DXF's text height is that of the capitals. */
const CAPITALS = 0.72;

/** "%%" begins a code in DXF, "^" a control character, and "\U+" an escape. */
const literal = (text: string) =>
  plainText(text)
    .replace(/%{2,}/g, (run) => '%%%'.repeat(run.length))
    .replaceAll('^', '^ ')
    .replace(/\\(?=[UM]\+)/gi, '\\U+005C');

export function writeDxf(drawing: Drawing): string {
  const { height, unit, unitsPerPixel } = drawing;
  const scale = unitsPerPixel ?? 1;
  // To a ten-thousandth of a pixel or better.
  const step = 10 ** Math.max(Math.ceil(4 - Math.log10(scale)), 0);
  const length = (pixels: number) => Math.round(pixels * scale * step) / step;
  const at = (x: number, y: number) => point3d(length(x), length(height - y));

  const dxf = new DxfWriter();
  dxf.setUnits(unit && unitsPerPixel ? UNITS[unit] : Units.Unitless);
  const lineTypes = new Map<string, string>();
  const lineTypeOf = ({ dash }: Stroke) =>
    dash &&
    memo(lineTypes, dash.join(), () => {
      const name = lineTypes.size ? `DASHED${lineTypes.size + 1}` : 'DASHED';
      dxf.addLType(name, '__ __ __', [length(dash[0]), -length(dash[1])]);
      return name;
    });

  for (const { name: layerName, parent, strokes, labels } of layersOf(drawing)) {
    dxf.addLayer(layerName, FOREGROUND, (parent === 'hidden' && lineTypeOf(strokes[0])) || 'Continuous');
    for (const stroke of strokes) {
      const { points, closed, color } = stroke;
      const vertices = Array.from({ length: points.length / 2 - Number(closed) }, (_, i) => ({
        point: at(points[i * 2], points[i * 2 + 1]),
      }));
      dxf.addLWPolyline(vertices, {
        layerName,
        flags: closed ? LWPolylineFlags.Closed : LWPolylineFlags.None,
        lineType: lineTypeOf(stroke),
        trueColor: color === '#000000' ? undefined : String(Number.parseInt(color.slice(1), 16)),
      });
    }
    for (const { text, x, y, size, anchor, upright } of labels) {
      dxf.addText(at(x, y), length(size * CAPITALS), literal(text), {
        layerName,
        rotation: upright ? 90 : 0,
        horizontalAlignment: anchor === 'middle' ? TextHorizontalAlignment.Center : TextHorizontalAlignment.Left,
        secondAlignmentPoint: at(x, y),
      });
    }
  }
  return `${dxf.stringify()}\n`;
}
