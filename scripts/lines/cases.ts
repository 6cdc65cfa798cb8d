import type { Vec3 } from '../../src/math/vector.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import type { Renderer } from '../../src/renderer/types.ts';
import type { Camera } from '../../src/scene/schema/scene.ts';
import { accuracy } from './score.ts';
import * as shapes from './shapes.ts';
import { pixelsPerUnit, trueLines } from './truth.ts';

export interface Case {
  mesh: Mesh;
  /** The twin whose lines it should have, and how far from them, in scene units, its own may lie. */
  sharp?: Mesh;
  slack?: number;
  /** Its facets stand for a curve, so only its contours are required. */
  round?: boolean;
  views?: Camera[];
}

export const views: Camera[] = [
  { azimuth: 30, elevation: 20 },
  { azimuth: 115, elevation: 42, projection: 'orthographic' },
  { azimuth: 242, elevation: -28 },
];

const half: Vec3 = [1, 0.6, 0.7];
/** `share` is of the diagonal. */
const bevelled = (share: number, facets: number, finish = (mesh: Mesh) => mesh): Case => {
  const radius = share * 2 * Math.hypot(...half);
  return { mesh: finish(shapes.roundedBox(half, radius, facets)), sharp: shapes.box(half), slack: radius };
};
const filleted = (radius: number, facets: number): Case => ({
  mesh: shapes.turned(shapes.withFillets(shapes.flange, radius, facets), 64),
  sharp: shapes.turned(shapes.flange, 64),
  slack: radius,
});

export const cases: Record<string, () => Case> = {
  'sharp box': () => ({ mesh: shapes.box(half) }),
  'box with smoothed normals': () => ({ mesh: shapes.smoothed(shapes.box(half)) }),
  'hairline bevel': () => bevelled(0.0015, 2),
  'bevel of 1%': () => bevelled(0.01, 1),
  'bevel of 2%, no normals': () => bevelled(0.02, 5, shapes.withoutNormals),
  'remeshed bevel': () => ({ mesh: shapes.remeshedBox(half, 0.035, 45), sharp: shapes.box(half), slack: 0.035 }),
  'flange, fine fillets': () => filleted(0.025, 6),
  'flange, coarse fillets': () => filleted(0.05, 3),
  'emboss from above': () => ({
    mesh: shapes.embossed(),
    views: [{ azimuth: 0, elevation: 90, projection: 'orthographic' }, { azimuth: 20, elevation: 70 }, views[0]],
  }),
  cushion: () => ({ mesh: shapes.roundedBox(half, 0.35, 6), round: true }),
  'low-poly ball': () => ({ mesh: shapes.smoothed(shapes.ball(8, 5)), round: true }),
  knot: () => ({ mesh: shapes.knot(), round: true }),
  'scanned pebble': () => ({ mesh: shapes.pebble(), round: true }),
};

/** Draws the scene that is set, with one sample. */
export const drawLines = (renderer: Renderer, camera: Camera, side: number) =>
  renderer.renderImage({ width: side, height: side, samples: 1, view: 'lines', camera });

/** For the scene that is set, which shows `subject.mesh`. */
export async function scoreView(renderer: Renderer, subject: Case, view: Camera, side: number) {
  const { mesh, sharp = mesh, slack = 0, round } = subject;
  const camera = renderer.placeCamera(1, view);
  const image = await drawLines(renderer, camera, side);
  return accuracy(image, trueLines(sharp, camera, side, round), 1.5 + slack * pixelsPerUnit(camera, side));
}
