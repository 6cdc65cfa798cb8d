import { knot, ring } from '../../src/bench/meshes.ts';
import type { Vec3 } from '../../src/math/vector.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import type { PeerModel, PeerScene, Placement } from './contestant.ts';
import { bumpyTorus, bush, withPanels } from './meshes.ts';

const alone: Placement[] = [{ position: [0, 0, 0], rotation: [0, 0, 0], scale: 1 }];

/** Small objects on a grid in the plane z = 0, from −1 to 1 in y, each turned its own way. */
export function grid(columns: number, rows: number): Placement[] {
  return Array.from({ length: columns * rows }, (_, i) => ({
    position: [(2 * (i % columns) + 1 - columns) / rows, (2 * Math.floor(i / columns) + 1 - rows) / rows, 0],
    rotation: [((i * 37) % 120) - 60, ((i * 53) % 120) - 60, 0],
    scale: 0.95 / rows,
  }));
}

/** `side` cubed objects in the cube from −1 to 1. */
const stack = (side: number): Placement[] =>
  Array.from({ length: side ** 3 }, (_, i) => ({
    position: [0, 1, 2].map((axis) => (2 * (Math.floor(i / side ** axis) % side) + 1) / side - 1) as Vec3,
    rotation: [(i * 37) % 360, (i * 53) % 360, 0],
    scale: 1.1 / side,
  }));

const [HD, FULL_HD] = [
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
];
const framed = { eye: [0, 0, 4.1] as Vec3, radius: 1.1, placements: alone };
const bare = (model: PeerModel | undefined, make: () => Mesh) => ({ mesh: model?.mesh ?? make() });

/** Each takes a model that fits the unit sphere, or makes its own. The first four are frames as a page draws them. */
export const peerScenes = {
  page: (model?: PeerModel) => ({ ...FULL_HD, ...framed, ...bare(model, () => knot(6000)), live: true }),
  textured: (model?: PeerModel) => ({
    ...HD,
    ...framed,
    ...(model?.maps ? model : withPanels(model?.mesh ?? knot(15_000, 0.25))),
    live: true,
  }),
  scan: (model?: PeerModel) => ({
    ...HD,
    ...framed,
    ...bare(model, () => bumpyTorus(2e6)),
    eye: [0, -2.4, 3.3],
    live: true,
  }),
  assembly: (model?: PeerModel) => ({
    ...HD,
    ...bare(model, bush),
    eye: [3, 2, 5.2],
    radius: 1.8,
    placements: stack(6),
    live: true,
  }),
  dense: (model?: PeerModel) => ({ width: 512, height: 512, ...framed, ...bare(model, () => knot(124_000)) }),
  large: (model?: PeerModel) => ({ ...FULL_HD, ...framed, ...bare(model, () => knot(6000)) }),
  // Few models fill their sphere as the knot does.
  'close-up': (model?: PeerModel) => ({
    ...HD,
    ...framed,
    ...bare(model, () => knot(70_000, 0.27)),
    eye: [0, 0, model ? 1.25 : 2],
  }),
  crowd: (model?: PeerModel) => ({
    width: 720,
    height: 480,
    eye: [0, 0, 4],
    radius: 2,
    ...bare(model, () => ring(256)),
    placements: grid(30, 20),
  }),
} satisfies Record<string, (model?: PeerModel) => Omit<PeerScene, 'name'>>;

export type PeerSceneName = keyof typeof peerScenes;
