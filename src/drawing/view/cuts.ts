// A section's caps in the picture, and their hatching.
import { dot, radians, subtract } from '../../math/vector.ts';
import { hatchAngle } from '../../scene/drafting.ts';
import type { ProjectedModel } from './projected-model.ts';
import { clipPolygon } from './projection.ts';

/** In pixels from the picture's middle. Nothing is in front of a cap that faces the eye, and one that does not is hidden. */
export function projectCaps({
  model,
  projection,
  points,
}: ProjectedModel): { surface: number; outlines: number[][] }[] {
  const { plane } = model;
  const { perspective, eye, forward, near, width, height } = projection;
  if (
    !plane ||
    !(perspective ? dot(subtract(eye, plane.point), plane.normal) > 0 : dot(forward, plane.normal) < -1e-6)
  ) {
    return [];
  }
  const bounds: ((vertex: number[]) => number)[] = [
    ([, , z]) => near - z,
    ([x, , , w]) => x - (w * width) / 2,
    ([x, , , w]) => -x - (w * width) / 2,
    ([, y, , w]) => y - (w * height) / 2,
    ([, y, , w]) => -y - (w * height) / 2,
  ];
  const project = (outline: number[]) =>
    bounds
      .reduce(
        (polygon, bound) => clipPolygon(polygon, bound),
        outline.map((vertex) => [...points.subarray(vertex * 4, vertex * 4 + 4)]),
      )
      .flatMap(([x, y, , w]) => [x / w, y / w]);
  return plane.caps
    .map(({ surface, outlines }) => ({ surface, outlines: outlines.map(project).filter(({ length }) => length >= 6) }))
    .filter(({ outlines }) => outlines.length);
}

/** The lines that hatch what polygons enclose by the even-odd rule, each as x, y, x, y. `id` is the part's identity. */
export function hatchLines(outlines: number[][], id: number, spacing: number): number[][] {
  const angle = radians(hatchAngle(id));
  // The picture's y runs down.
  const [cos, sin] = [Math.cos(angle), -Math.sin(angle)];
  const crossings = new Map<number, number[]>();
  for (const outline of outlines) {
    const turned = (at: number) => [
      outline[at] * cos + outline[at + 1] * sin,
      (outline[at + 1] * cos - outline[at] * sin) / spacing,
    ];
    for (let at = 0; at < outline.length; at += 2) {
      const [[u0, v0], [u1, v1]] = [turned(at), turned((at + 2) % outline.length)];
      for (let line = Math.ceil(Math.min(v0, v1)); line < Math.max(v0, v1); line++) {
        const along = u0 + ((u1 - u0) * (line - v0)) / (v1 - v0);
        if (!crossings.get(line)?.push(along)) crossings.set(line, [along]);
      }
    }
  }
  return [...crossings].flatMap(([line, along]) => {
    const point = (u: number) => [u * cos - line * spacing * sin, u * sin + line * spacing * cos];
    along.sort((a, b) => a - b);
    return along.flatMap((u, i) => (i % 2 && u - along[i - 1] > 1 ? [[...point(along[i - 1]), ...point(u)]] : []));
  });
}
