import { boundsOf, diagonalOf, middleOf } from '../../math/bounds.ts';
import { frameMatrix, invert, transform, transformPoints, viewAxes } from '../../math/matrix.ts';
import { add, dot, subtract, unit, type Vec3 } from '../../math/vector.ts';
import type { FullLines } from '../../scene/resolve.ts';
import { drawView } from '../draw-view.ts';
import type { DraftModel } from '../model/draft-model.ts';
import { papers, type UnitName, units } from '../names.ts';
import { orderForPen } from '../strokes/pen-order.ts';
import type { Task } from '../task.ts';
import type { Drawing, SheetOptions } from '../types.ts';
import { Projection } from '../view/projection.ts';
import { Annotations, PIXELS_PER_MM } from './annotations.ts';
import { layOut, type SheetViews, type Size, scaleText } from './layout.ts';

export interface SheetSubject {
  /** With the scene's section, and without. */
  cut: DraftModel;
  whole: DraftModel;
  lines: FullLines;
  hatch: boolean;
}

/** Pixels. On any paper, it makes an "auto" outline 0.33 mm wide, and a crease 0.2 mm. */
const PEN_HEIGHT = 900;

const viewNames = ['front', 'top', 'side', 'isometric'] as const;
const eachView = <Value>(make: (name: (typeof viewNames)[number]) => Value) =>
  Object.fromEntries(viewNames.map((name) => [name, make(name)])) as unknown as SheetViews<Value>;

/** The axes of a view from `back`, the model's middle and size in it, and its vertices: right, down, back from there. */
function measure({ mesh }: DraftModel, back: Vec3) {
  const axes = viewAxes(add([0, 0, 0], back, -1), [0, 1, 0]);
  const toWorld = frameMatrix([axes[0], add([0, 0, 0], axes[1], -1), axes[2]], [0, 0, 0]);
  const points = transformPoints(invert(toWorld), mesh.positions.length ? mesh.positions : [0, 0, 0]);
  const bounds = boundsOf(points);
  const middle = middleOf(bounds);
  for (let i = 0; i < points.length; i++) points[i] -= middle[i % 3];
  const [width, height] = subtract(bounds.max, bounds.min);
  return { axes, points, target: transform(toWorld, middle), size: [width, height] as Size };
}

/** Of the vertices at one end of an axis, the one that is farthest toward a `side` of the other. */
function extreme({ points, size }: ReturnType<typeof measure>, axis: 0 | 1, way: number, side: number): number[] {
  let across = -Infinity;
  for (let at = 0; at < points.length; at += 3) {
    if (way * points[at + axis] >= 0.4999 * size[axis]) across = Math.max(across, side * points[at + 1 - axis]);
  }
  const along = (way * size[axis]) / 2;
  return axis ? [side * across, along] : [along, side * across];
}

/** Five figures, but never fewer than the whole number has. */
const lengthText = (length: number) => String(length >= 1e5 ? Math.round(length) : Number(length.toPrecision(5)));

export async function drawSheet(
  { cut, whole, lines, hatch }: SheetSubject,
  options: SheetOptions & { unit: UnitName; title: string },
  task: Task,
): Promise<Drawing> {
  const { paper: paperName = 'a4', angle = paperName === 'letter' ? 'third' : 'first', title } = options;
  const paper = papers[paperName];
  const third = angle === 'third';
  // The side view and the isometric one look at a section's cut, if they can.
  const normal = cut.plane?.normal ?? [0, 0, 0];
  const toward = normal.map((value) => (value < -1e-6 ? -1 : 1)) as Vec3;
  const fromRight = Math.abs(normal[0]) > 1e-6 ? normal[0] > 0 : third;
  const backs: SheetViews<Vec3> = {
    front: [0, 0, 1],
    top: [0, 1, 0],
    side: [fromRight ? 1 : -1, 0, 0],
    isometric: unit(toward),
  };
  const views = eachView((name) => measure(whole, backs[name]));
  const sideRight = fromRight === third;
  const trueSizes = eachView((name) => views[name].size.map((length) => length * units[options.unit]) as Size);
  const { scale, middles } = layOut(trueSizes, { paper, topAbove: third, sideRight }, options.scale);
  const millimetres = scale * units[options.unit];
  const pixels = millimetres * PIXELS_PER_MM;

  const notes = new Annotations();
  const drawn = [];
  for (const [i, name] of viewNames.entries()) {
    const { axes, target, size } = views[name];
    const [width, height] = size.map((length) => length * pixels + 4);
    const position = add(target, axes[2], diagonalOf(whole.bounds) || 1);
    const projection = new Projection(
      { position, target, up: axes[1], orthoHeight: height / pixels },
      width,
      height,
      whole.bounds,
    );
    const facing = dot(normal, axes[2]);
    const settings = {
      lines: name === 'isometric' ? { ...lines, hidden: false } : lines,
      hatch,
      penHeight: PEN_HEIGHT,
      middle: middles[name].map((value) => value * PIXELS_PER_MM) as [number, number],
    };
    drawn.push(await drawView(facing > 1e-6 ? cut : whole, projection, settings, task.part(i / 4, (i + 1) / 4)));
    if (cut.plane && Math.abs(facing) <= 1e-6) {
      const [x, y] = [dot(normal, axes[0]), -dot(normal, axes[1])];
      const offset = dot(subtract(cut.plane.point, target), normal) * millimetres;
      const reach = ((Math.abs(y) * size[0] + Math.abs(x) * size[1]) / 2) * millimetres + 4;
      const within = Math.abs(offset) <= ((Math.abs(x) * size[0] + Math.abs(y) * size[1]) / 2) * millimetres;
      const end = (way: number) => [middles[name][0] + x * offset - y * way, middles[name][1] + y * offset + x * way];
      if (within) notes.cuttingPlane(end(-reach), end(reach));
    }
  }

  // Each dimension stands on the side that is away from the other views.
  const measureAlong = (name: 'front' | 'side', axis: 0 | 1, side: number) => {
    const [middle, { size }] = [middles[name], views[name]];
    if (!(size[axis] > 1e-6 * diagonalOf(whole.bounds))) return;
    const ends = [-1, 1].map((way) =>
      extreme(views[name], axis, way, side).map((value, i) => middle[i] + value * millimetres),
    );
    const edge = middle[1 - axis] + (side * size[1 - axis] * millimetres) / 2;
    notes.dimension(axis, ends, edge, side, lengthText(size[axis]));
  };
  measureAlong('front', 0, third ? 1 : -1);
  measureAlong('front', 1, sideRight ? -1 : 1);
  measureAlong('side', 0, third ? 1 : -1);
  notes.frame(paper, { title, scale: scaleText(scale), unit: options.unit, angle });

  return {
    width: paper[0] * PIXELS_PER_MM,
    height: paper[1] * PIXELS_PER_MM,
    strokes: orderForPen([...drawn.flatMap(({ strokes }) => strokes), ...notes.strokes]),
    cuts: drawn.flatMap(({ cuts }) => cuts),
    labels: notes.labels,
    parts: structuredClone(whole.parts),
    unitsPerPixel: 1 / pixels,
    unit: options.unit,
    sheet: { size: [...paper], scale: scaleText(scale) },
  };
}
