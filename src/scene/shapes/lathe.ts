// Surfaces of revolution about y. The seam is at the back, so the middle of a texture faces +z.
import { type Sheet, turn } from './sheets.ts';

/** A point of a profile, with its outward normal. A profile runs down the outside of the shape. */
type Point = [radius: number, y: number, normalRadius: number, normalY: number];

/** `steps + 1` points of a circle, clockwise from its top. `from` and `to` are in turns. */
function arc(radius: number, y: number, size: number, from: number, to: number, steps: number): Point[] {
  return Array.from({ length: steps + 1 }, (_, step) => {
    const at = from + ((to - from) * step) / steps;
    const [sin, cos] = turn(at, 1);
    const out = at === 0.5 ? 0 : sin;
    return [radius + size * out, y + size * cos, out, cos];
  });
}

function lathe(segments: number, profile: Point[]): Sheet {
  const lengths = [0];
  for (let i = 1; i < profile.length; i++) {
    lengths.push(lengths[i - 1] + Math.hypot(profile[i][0] - profile[i - 1][0], profile[i][1] - profile[i - 1][1]));
  }
  const last = profile.length - 1;
  return [
    segments,
    last,
    (column, row) => {
      const [radius, y, out, up] = profile[row];
      const [sin, cos] = turn(column, segments);
      return [
        -radius * sin,
        y,
        -radius * cos,
        -out * sin,
        up,
        -out * cos,
        column / segments,
        lengths[row] / lengths[last],
      ];
    },
  ];
}

/** A flat disc that faces up or down, with the texture laid across it. */
function cap(segments: number, radius: number, y: number, up: 1 | -1): Sheet {
  return [
    segments,
    1,
    (column, row) => {
      const [x, z] = turn(column, segments).map((value) => -value * (up > 0 ? row : 1 - row));
      return [radius * x, y, radius * z, 0, up, 0, (1 + x) / 2, (1 + up * z) / 2];
    },
  ];
}

/** The wall of a cylinder or a cone. With 8 segments or fewer its faces are flat: a prism or a pyramid. */
function wall(segments: number, top: 0 | 1): Sheet[] {
  const flat = segments <= 8;
  const rise = ((1 - top) / 2) * (flat ? Math.cos(Math.PI / segments) : 1);
  const [out, up] = [1 / Math.hypot(1, rise), rise / Math.hypot(1, rise)];
  // Normals twist across the triangles that meet at a cone's tip, so those are kept small.
  const rows = top || flat ? [0, 1] : [0, 1 / 64, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1];
  const smooth = lathe(
    segments,
    rows.map((down) => [top || down, 1 - 2 * down, out, up]),
  );
  if (!flat) return [smooth];
  return Array.from({ length: segments }, (_, face) => {
    const [sin, cos] = turn(face + 0.5, segments);
    return [
      1,
      1,
      (column, row) => {
        const [x, y, z, , , , u, v] = smooth[2](face + column, row);
        return [x, y, z, -out * sin, up, -out * cos, u, v];
      },
    ];
  });
}

const part = (segments: number, share: number) => Math.max(2, Math.ceil(segments * share));

export const sphere = (segments: number) => [lathe(segments, arc(0, 0, 1, 0, 0.5, part(segments, 1 / 2)))];

export const torus = (segments: number) => [lathe(segments, arc(0.72, 0, 0.28, 0, 1, part(segments, 1 / 2) + 2))];

export const cylinder = (segments: number) => [cap(segments, 1, 1, 1), ...wall(segments, 1), cap(segments, 1, -1, -1)];

export const cone = (segments: number) => [...wall(segments, 0), cap(segments, 1, -1, -1)];

export function capsule(segments: number): Sheet[] {
  const steps = part(segments, 1 / 4);
  return [lathe(segments, [...arc(0, 0.5, 0.5, 0, 0.25, steps), ...arc(0, -0.5, 0.5, 0.25, 0.5, steps)])];
}

/** Solid below the neck, with a round lip. */
export function vase(segments: number): Sheet[] {
  const [lip, lipY, wellY] = [0.045, 0.955, 0.45];
  const radiusAt = (y: number) => 0.44 - 0.09 * y + 0.2 * Math.cos(3.2 * (y + 0.3));
  const side = (y: number): Point => {
    const slope = -0.09 - 0.64 * Math.sin(3.2 * (y + 0.3));
    return [radiusAt(y), y, 1 / Math.hypot(1, slope), -slope / Math.hypot(1, slope)];
  };
  const along = (from: number, to: number, steps: number) =>
    Array.from({ length: steps + 1 }, (_, step) => side(from + ((to - from) * step) / steps));

  const outside = along(lipY, -1, part(segments, 2 / 3));
  // The inside is the outside moved in by the wall's thickness, and the lip is the half circle between them.
  const inside = along(wellY, lipY, part(segments, 1 / 8)).map(
    ([radius, y, out, up]): Point => [radius - 2 * lip * out, y - 2 * lip * up, -out, -up],
  );
  const [radius, y, out, up] = outside[0];
  const end = Math.atan2(out, up) / (2 * Math.PI);
  const rim = arc(radius - lip * out, y - lip * up, lip, end - 0.5, end, part(segments, 1 / 6)).slice(1, -1);
  const foot = outside[outside.length - 1];
  return [
    cap(segments, inside[0][0], inside[0][1], 1),
    lathe(segments, [...inside, ...rim, ...outside]),
    cap(segments, foot[0], foot[1], -1),
  ];
}
