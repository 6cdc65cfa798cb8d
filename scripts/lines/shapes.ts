// Meshes as people make them, built in code. Each has a twin with sharp edges, which says where its lines belong.
import { add, cross, dot, subtract, unit, type Vec3 } from '../../src/math/vector.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';

/** A grid of quads. `vertex` gives a position, and maybe a normal. Triangles with no area are left out. */
export function sheet(columns: number, rows: number, vertex: (column: number, row: number) => Vec3[]): Mesh {
  const width = columns + 1;
  const vertices = Array.from({ length: width * (rows + 1) }, (_, i) => vertex(i % width, Math.floor(i / width)));
  // Rounding makes the two ends of a turn meet exactly.
  const points = vertices.map(([point]) => point.map((x) => Math.round(x * 1e6) / 1e6 + 0));
  const triangles = [...points.keys()]
    .filter((i) => i % width < columns && i < rows * width)
    .flatMap((i) => [
      [i, i + 1, i + width + 1],
      [i, i + width + 1, i + width],
    ])
    .filter((corners) => new Set(corners.map((i) => points[i].join())).size === 3);
  return {
    positions: Float32Array.from(points.flat()),
    indices: Uint32Array.from(triangles.flat()),
    normals: vertices[0][1] && Float32Array.from(vertices.flatMap(([, normal]) => normal)),
  };
}

export function merged(meshes: Mesh[]): Mesh {
  let count = 0;
  const indices = meshes.flatMap(({ positions, indices }) => {
    count += positions.length / 3;
    return Array.from(indices, (index) => index + count - positions.length / 3);
  });
  const all = (key: 'positions' | 'normals') => Float32Array.from(meshes.flatMap((mesh) => [...(mesh[key] ?? [])]));
  return {
    positions: all('positions'),
    indices: Uint32Array.from(indices),
    normals: meshes[0].normals && all('normals'),
  };
}

export const withoutNormals = ({ positions, indices }: Mesh): Mesh => ({ positions, indices });

/** Each rounded edge has twice `facets` facets. */
export function roundedBox(half: Vec3, radius: number, facets: number, middle: Vec3 = [0, 0, 0]): Mesh {
  const last = 2 * facets + 1;
  const side = (axis: number, sign: number) =>
    sheet(last, last, (column, row) => {
      const [core, out]: Vec3[] = [
        [0, 0, 0],
        [0, 0, 0],
      ];
      [core[axis], out[axis]] = [sign * (half[axis] - radius), sign];
      (sign > 0 ? [column, row] : [row, column]).forEach((step, i) => {
        const along = (axis + 1 + i) % 3;
        const high = step > facets;
        core[along] = (half[along] - radius) * (high ? 1 : -1);
        out[along] = Math.tan(((step - facets - Number(high)) * Math.PI) / 4 / (facets || 1));
      });
      return [add(add(middle, core), unit(out), radius), unit(out)];
    });
  return merged([0, 1, 2].flatMap((axis) => [side(axis, 1), side(axis, -1)]));
}

export const box = (half: Vec3, middle?: Vec3) => roundedBox(half, 0, 0, middle);

/** With normals that point away from the origin, as if it were a ball. */
export const smoothed = (mesh: Mesh): Mesh => ({
  ...mesh,
  normals: mesh.positions.map((x, i, all) => x / Math.hypot(...all.subarray(i - (i % 3), i - (i % 3) + 3))),
});

export type Profile = [radius: number, y: number][];

/** About y. The profile runs up the outside. */
export const turned = (profile: Profile, sides: number) =>
  sheet(sides, profile.length - 1, (side, row) => {
    const [[radius, y], angle] = [profile[row], (2 * Math.PI * side) / sides];
    return [[radius * Math.sin(angle), y, radius * Math.cos(angle)]];
  });

/** Replaces each inner corner of a profile by an arc. */
export const withFillets = (profile: Profile, radius: number, facets: number): Profile =>
  profile.flatMap(([x, y], i): Profile => {
    if (!profile[i - 1] || !profile[i + 1]) return [[x, y]];
    const [before, after] = [profile[i - 1], profile[i + 1]].map((to) => unit([to[0] - x, to[1] - y, 0]));
    const opening = Math.acos(before[0] * after[0] + before[1] * after[1]);
    const inward = unit(add(before, after));
    const centre = add([x, y, 0], inward, radius / Math.sin(opening / 2));
    const sweep = (Math.PI - opening) * -Math.sign(cross(before, after)[2]);
    return Array.from({ length: facets + 1 }, (_, step) => {
      const angle = Math.atan2(-inward[1], -inward[0]) + sweep * (step / facets - 0.5);
      return [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)];
    });
  });

export const flange: Profile = [
  [0, 0],
  [1, 0],
  [1, 0.25],
  [0.55, 0.25],
  [0.55, 0.8],
  [0.35, 1],
  [0, 1],
];

/** Of radius 1. */
export const ball = (sides: number, rings: number) =>
  turned(
    Array.from({ length: rings + 1 }, (_, i) => [Math.sin((Math.PI * i) / rings), -Math.cos((Math.PI * i) / rings)]),
    sides,
  );

/** Lobes that hide one another, under bumps and a grain as of a scan. */
export function pebble(): Mesh {
  const { positions, indices } = roundedBox([1, 1, 1], 1, 34);
  const radius = (x: number, y: number, z: number) => {
    const lobes = 0.17 * Math.sin(4 * x + 1) * Math.sin(3 * y + 2) + 0.13 * Math.sin(5 * z + 2 * x);
    const bumps = 0.016 * Math.sin(19 * x + 5 * z) * Math.sin(17 * y + 3 * x) * Math.sin(21 * z + 1);
    return 1 + lobes + bumps + 0.0015 * Math.sin(311 * x + 97 * y * y) * Math.sin(271 * z + 131 * y);
  };
  const moved = positions.map((x, i, p) => x * radius(p[i - (i % 3)], p[i - (i % 3) + 1], p[i - (i % 3) + 2]));
  return { positions: moved, indices };
}

/** A tube along a trefoil. */
export function knot(): Mesh {
  const path = (t: number): Vec3 => [
    Math.sin(t) + 2 * Math.sin(2 * t),
    Math.cos(t) - 2 * Math.cos(2 * t),
    -Math.sin(3 * t),
  ];
  return sheet(20, 160, (around, along) => {
    const [t, angle] = [(2 * Math.PI * (along % 160)) / 160, (2 * Math.PI * around) / 20];
    const ahead = unit(subtract(path(t + 1e-3), path(t)));
    const aside = unit(cross(ahead, [0, 0, 1]));
    return [add(add(path(t), aside, 0.5 * Math.cos(angle)), cross(ahead, aside), 0.5 * Math.sin(angle))];
  });
}

/** A plate 100 wide, with bars 0.6 high on it, as lettering has. */
export const embossed = () =>
  merged([box([50, 1.5, 30]), ...[-30, -10, 10, 30].map((x, i) => box([4, 0.3, 8 + 3 * i], [x, 1.8, 0]))]);

export const heatSink = (fins: number) =>
  merged([
    box([1, 0.05, 0.6]),
    ...Array.from({ length: fins }, (_, i) => box([0.35 / fins, 0.25, 0.6], [(2 * i + 1) / fins - 1, 0.3, 0])),
  ]);

/** A rounded box as a scan or a remesher gives it: of even triangles, whose edges do not follow its own. */
export function remeshedBox(half: Vec3, radius: number, cells: number): Mesh {
  const { positions, indices } = roundedBox([1, 1, 1], 1, cells);
  const x = unit([1, 0.3, 0.2]);
  const y = unit(cross([0.1, 0.2, 1], x));
  const axes = [x, y, cross(x, y)];
  const moved = new Float32Array(positions.length);
  for (let at = 0; at < moved.length; at += 3) {
    const ray = axes.map((axis, c) => half[c] * dot(axis, [positions[at], positions[at + 1], positions[at + 2]]));
    let reach = 0;
    for (let step = 1; step > 1e-7; step /= 2) {
      const past = ray.map((along, c) => Math.max(Math.abs(along) * (reach + step) - half[c] + radius, 0));
      if (Math.hypot(...past) < radius) reach += step;
    }
    moved.set(
      ray.map((along) => along * reach),
      at,
    );
  }
  return { positions: moved, indices };
}
