import type { Vec3 } from '../../math/vector.ts';

const RADIANS = Math.PI / 180;

/** Azimuth from +z toward +x, elevation, half width and half height, in degrees; then radiance. */
const softBoxes = (
  [
    [-25, 38, 24, 15, [2.6, 2.45, 2.2]],
    [88, 20, 8, 24, [1.3, 1.5, 1.8]],
    [-112, 18, 6, 22, [1.5, 1.4, 1.3]],
    [185, 52, 28, 9, [1.4, 1.4, 1.5]],
  ] as const
).map(([azimuth, elevation, width, height, radiance]) => {
  const [sinA, cosA] = [Math.sin(azimuth * RADIANS), Math.cos(azimuth * RADIANS)];
  const [sinE, cosE] = [Math.sin(elevation * RADIANS), Math.cos(elevation * RADIANS)];
  return {
    axes: [
      [cosA, 0, -sinA],
      [-sinA * sinE, cosE, -cosA * sinE],
      [sinA * cosE, sinE, cosA * cosE],
    ],
    size: [Math.tan(width * RADIANS), Math.tan(height * RADIANS)],
    radiance,
  };
});

/** Colours from the nadir to the zenith, by the sine of the elevation: a warm floor, a horizon and a cool backdrop. */
const backdrop = [
  [-1, 0.46, 0.42, 0.38],
  [-0.45, 0.3, 0.27, 0.25],
  [-0.03, 0.075, 0.07, 0.08],
  [0.02, 0.8, 0.78, 0.75],
  [0.3, 0.4, 0.45, 0.54],
  [1, 0.22, 0.28, 0.4],
];

function smoothstep(from: number, to: number, x: number): number {
  const t = Math.min(Math.max((x - from) / (to - from), 0), 1);
  return t * t * (3 - 2 * t);
}

/** Adds the linear radiance of a photographer's studio, in a unit direction, to `data[at]` and the two after it. */
export function paintStudio(data: Float32Array, at: number, [x, y, z]: Vec3): void {
  const stop = Math.max(
    1,
    backdrop.findIndex(([height]) => height >= y),
  );
  const [below, above] = [backdrop[stop - 1], backdrop[stop]];
  const share = smoothstep(below[0], above[0], y);
  for (let c = 0; c < 3; c++) data[at + c] += below[c + 1] + share * (above[c + 1] - below[c + 1]);

  for (const { axes, size, radiance } of softBoxes) {
    const along = (axis: number) => axes[axis][0] * x + axes[axis][1] * y + axes[axis][2] * z;
    const forward = along(2);
    if (forward < 0.7) continue;
    const [u, v] = [Math.abs(along(0)) / forward, Math.abs(along(1)) / forward];
    // The distance outside a rectangle with round corners.
    const outside = Math.hypot(Math.max(u - size[0] + 0.06, 0), Math.max(v - size[1] + 0.06, 0));
    const glow = smoothstep(0.09, 0.04, outside) * (1 - 0.3 * (v / size[1]) ** 2);
    for (let c = 0; c < 3; c++) data[at + c] += glow * radiance[c];
  }
}
