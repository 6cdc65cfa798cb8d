import { knot, ring } from '../../src/bench/meshes.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import type { PeerScene, Placement } from './contestant.ts';

const alone: Placement[] = [{ position: [0, 0, 0], rotation: [0, 0, 0], scale: 1 }];

/** Small objects on a grid in the plane z = 0, from −1 to 1 in y, each turned its own way. */
export function grid(columns: number, rows: number): Placement[] {
  return Array.from({ length: columns * rows }, (_, i) => ({
    position: [(2 * (i % columns) + 1 - columns) / rows, (2 * Math.floor(i / columns) + 1 - rows) / rows, 0],
    rotation: [((i * 37) % 120) - 60, ((i * 53) % 120) - 60, 0],
    scale: 0.95 / rows,
  }));
}

/** Each takes a mesh that fits the unit sphere, or makes its own. */
export const peerScenes = {
  dense: (mesh = knot(124_000)) => ({
    width: 512,
    height: 512,
    eye: [0, 0, 4.1],
    radius: 1.1,
    mesh,
    placements: alone,
  }),
  large: (mesh = knot(6000)) => ({ width: 1920, height: 1080, eye: [0, 0, 4.1], radius: 1.1, mesh, placements: alone }),
  'close-up': (model?: Mesh) => ({
    width: 1280,
    height: 720,
    // Few models fill their sphere as the knot does.
    eye: [0, 0, model ? 1.25 : 2],
    radius: 1.1,
    mesh: model ?? knot(70_000, 0.27),
    placements: alone,
  }),
  crowd: (mesh = ring(256)) => ({ width: 720, height: 480, eye: [0, 0, 4], radius: 2, mesh, placements: grid(30, 20) }),
} satisfies Record<string, (mesh?: Mesh) => Omit<PeerScene, 'name'>>;

export type PeerSceneName = keyof typeof peerScenes;
