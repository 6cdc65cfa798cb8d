import { FARTHEST } from '../parsing/numbers.ts';

/** `list` without the points, lines or triangles, of `corners` each, that have a coordinate which is not finite. */
export function withoutBroken(list: Uint32Array, corners: number, positions: ArrayLike<number>): Uint32Array {
  const sound = (corner: number) => {
    const at = list[corner] * 3;
    return Math.abs(positions[at]) + Math.abs(positions[at + 1]) + Math.abs(positions[at + 2]) <= FARTHEST;
  };
  if (list.every((_, corner) => sound(corner))) return list;
  const own = [0, 1, 2].slice(0, corners);
  return list.filter((_, corner) => own.every((k) => sound(corner - (corner % corners) + k)));
}
