// The scenes that the suites measure. As made here they have 1 px lines and no shadows, so a frame has only its pipeline's passes.
import type { PipelineName } from '../../scene/names.ts';
import type { Light } from '../../scene/schema/light.ts';
import type { Scene, SceneObject } from '../../scene/schema/scene.ts';
import type { Choices, Experiment, Variant } from '../experiment.ts';
import { knot, ring, square } from '../meshes.ts';

export const DEFERRED: readonly PipelineName[] = ['two-pass', 'three-pass'];
export const PALETTE = ['#e8743b', '#3d8fd1', '#e9b93a', '#57ab6b', '#b56bc4', '#d9536a'];

/** Of the picture's height, in the plane z = 0, the camera sees from −1.1 to 1.1. */
export const stage = (objects: SceneObject[]): Scene => ({
  camera: { position: [0, 0, 4.1], target: [0, 0, 0], fov: 30 },
  ambient: [0.15, 0.15, 0.15],
  lights: [{ type: 'directional', direction: [-0.5, -0.6, -0.8] }],
  lines: { width: 1 },
  objects,
});

/** Wider lines would add passes of their own to every pipeline. */
export const withThinLines = (scene: Scene): Scene =>
  scene.lines === false
    ? scene
    : { ...scene, lines: { ...(typeof scene.lines === 'object' && scene.lines), width: 1 } };

export const knotScene = (triangles: number, color = PALETTE[0]) =>
  stage([{ mesh: knot(triangles), material: { color } }]);

/** `side` × `side` rings on a wall, which fill the square from −1 to 1. */
function wallOfRings(side: number, trianglesEach: number): SceneObject[] {
  const mesh = ring(trianglesEach);
  const along = (cell: number) => (2 * cell + 1) / side - 1;
  const rings = Array.from(
    { length: side * side },
    (_, i): SceneObject => ({
      mesh,
      material: { color: PALETTE[i % PALETTE.length] },
      position: [along(i % side), along(Math.floor(i / side)), 0],
      rotation: [((i * 37) % 90) - 45, ((i * 53) % 90) - 45, 0],
      scale: 0.9 / side,
    }),
  );
  return [...rings, { mesh: square(), material: { color: '#d9dde6' }, position: [0, 0, -1 / side] }];
}

/** The wall, over exactly `share` of a picture of this proportion, with the same triangles at any share. */
export function coverageScene(share: number, aspect: number): Scene {
  const [x, y] = [aspect * Math.sqrt(share), Math.sqrt(share)];
  const objects = wallOfRings(7, 256).map((object): SceneObject => {
    const [px, py, pz] = object.position ?? [0, 0, 0];
    const isRing = typeof object.scale === 'number';
    const scale = isRing ? Number(object.scale) * Math.min(x, y) : ([x, y, 1] satisfies SceneObject['scale']);
    return { ...object, position: [px * x, py * y, pz], scale };
  });
  return { ...stage(objects), camera: { position: [0, 0, 4], target: [0, 0, 0], orthoHeight: 2 } };
}

/** The wall over the whole picture, under small point lights. Each reaches a disc a sixth of the picture high. */
export function lightsScene(lights: number, aspect: number): Scene {
  // The R2 sequence spreads any number of points evenly, starting from the middle.
  const spread = (i: number, step: number) => ((0.5 + i * step) % 1) * 2 - 1;
  const scene = coverageScene(1, aspect);
  return {
    ...scene,
    ambient: [0.3, 0.3, 0.36],
    objects: scene.objects.map((object) => ({ ...object, material: { shading: 'blinn-phong', color: '#e6e6e6' } })),
    lights: Array.from(
      { length: lights },
      (_, i): Light => ({
        type: 'point',
        position: [spread(i, 0.7548777) * aspect, spread(i, 0.5698403), 0],
        color: PALETTE[i % PALETTE.length],
        intensity: 2,
        range: 0.22,
      }),
    ),
  };
}

/** A variant for each pipeline. One that comes again is numbered. */
export function pipelineVariants(pipelines: readonly PipelineName[] = DEFERRED): Variant[] {
  return pipelines.map((pipeline, index) => {
    const earlier = pipelines.slice(0, index).filter((other) => other === pipeline).length;
    return { name: earlier > 0 ? `${pipeline} #${earlier + 1}` : pipeline, pipeline };
  });
}

/** The caller's scene, or else a knot and a full screen: the two ends of what a screen-space pass meets. */
export function subjects({ subject, suiteSize: { width, height } }: Choices): Omit<Experiment, 'variants'>[] {
  if (subject) return [{ ...subject, width, height }];
  return [
    { name: 'Knot', scene: knotScene(6000), width, height },
    { name: 'Full screen', scene: coverageScene(1, width / height), width, height },
  ];
}
