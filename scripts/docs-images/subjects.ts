import type { Model } from '../../src/scene/model.ts';
import type { Material } from '../../src/scene/schema/material.ts';
import type { Scene } from '../../src/scene/schema/scene.ts';
import { makeShape } from '../../src/scene/shapes/shapes.ts';

export const oneShape = (material: Material, detail = 96): Scene => ({
  camera: { position: [0, 0, 5], target: [0, 0, 0], orthoHeight: 2.15 },
  objects: [{ shape: 'sphere', detail, material: { color: '#f08a5d', ...material } }],
});

/** One object of two materials: a sphere with a belt. */
function beltedBall(): Model {
  const mesh = makeShape('sphere', 48);
  const inBelt = (corner: number) => {
    const first = corner - (corner % 3);
    return [0, 1, 2].every((k) => Math.abs(mesh.positions[3 * mesh.indices[first + k] + 1]) < 0.3);
  };
  const parts = ['ball', 'belt'].map((material) => ({
    material,
    mesh: { ...mesh, indices: mesh.indices.filter((_, corner) => inBelt(corner) === (material === 'belt')) },
  }));
  return { nodes: [{ parts }], materials: { ball: { color: '#f0705a' }, belt: { color: '#fff1d6' } } };
}

/** With no normals of its own, it is smooth or faceted by the scene's crease angle. */
const twelveSided = { ...makeShape('cylinder', 12), normals: undefined };

/** Every kind of line: two flush blocks, prisms with folds of 45° and 30°, a ring, and the belted ball. */
export const blocks = (ring: Material = {}, prism: Material = {}): Scene => ({
  camera: { azimuth: 28, elevation: 24 },
  objects: [
    ...[-1, 1].map((x) => ({
      shape: 'box' as const,
      position: [x, -0.3, 0] as [number, number, number],
      scale: [1, 0.3, 1.3] as [number, number, number],
      material: { color: '#ffe29a' },
    })),
    {
      shape: 'cylinder',
      detail: 8,
      position: [1.1, 0.9, -0.4],
      scale: [0.65, 0.9, 0.65],
      material: { color: '#7cc4f5', ...prism },
    },
    { shape: 'torus', position: [-0.9, 1, -0.4], rotation: [90, -15, 0], material: { color: '#6fd3b8', ...ring } },
    { mesh: twelveSided, position: [1.45, 0.3, 0.8], scale: [0.42, 0.3, 0.42], material: { color: '#c9b3f5' } },
    { file: 'ball', position: [-0.05, 0.5, 0.8], rotation: [10, 0, 25], scale: 0.5 },
  ],
  assets: { models: { ball: beltedBall() } },
});
