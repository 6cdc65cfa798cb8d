import type { Stroke } from '../types.ts';

/** A stroke of straight lines through x, y, x, y and so on. It is closed if it ends where it starts. */
export function straightStroke(pen: Omit<Stroke, 'closed' | 'points' | 'path'>, points: number[]): Stroke {
  const path = Array.from({ length: points.length / 2 }, (_, i) => points.slice(i * 2, i * 2 + 2));
  return { ...pen, closed: points[0] === points.at(-2) && points[1] === points.at(-1), points, path };
}
