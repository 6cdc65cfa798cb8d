// Small scenes whose pictures follow from geometry and Lambert's law. A pixel's x and y count from the top left.
import { vec3d } from 'wgpu-matrix';
import type { Vec3 } from '../../math/vector.ts';
import type { Material } from '../../scene/schema/material.ts';
import type { Scene, SceneObject } from '../../scene/schema/scene.ts';
import { ring, square } from '../meshes.ts';

export const [WIDTH, HEIGHT] = [128, 64];

/** A scene, and what its picture must hold. */
export interface KnownScene {
  scene: Scene;
  /** The surface at a point of the picture, by name, and its linear colour. Lines lie where two names meet. */
  surfaceAt(x: number, y: number): { name: string; color: Vec3 };
  /** Pixels. 0 for no lines. */
  lineWidth: number;
  /** Points at which a line runs upright or level, alone, and what kind it is. */
  crossings: { kind: string; x: number; y: number; upright: boolean }[];
  /** Pixels beside an edge that are not judged, besides those of its line. */
  margin: number;
}

type Rectangle = [left: number, top: number, right: number, bottom: number];

const WHITE: Vec3 = [1, 1, 1];
const BACKGROUND = { name: 'background', color: WHITE };
const TO_LIGHT: Vec3 = [0.6, 0, 0.8];
const sun = { type: 'directional', direction: [-0.6, 0, -0.8] } as const satisfies NonNullable<Scene['lights']>[0];
const grey = (value: number): Vec3 => [value, value, value];
const matte = (color: Vec3): Material => ({ shading: 'lambert', color });
const unlit = (color: Vec3): Material => ({ shading: 'unlit', color });

/** A scene unit is a pixel, and y is the negative of the picture's. */
const headOn = (objects: SceneObject[]): Scene => ({
  camera: { position: [WIDTH / 2, -HEIGHT / 2, 200], target: [WIDTH / 2, -HEIGHT / 2, 0], orthoHeight: HEIGHT },
  lights: [sun],
  objects,
});

const card = ([left, top, right, bottom]: Rectangle, z: number, material: Material): SceneObject => ({
  mesh: { ...square(), uvs: Float32Array.of(0, 1, 1, 1, 1, 0, 0, 0) },
  position: [(left + right) / 2, -(top + bottom) / 2, z],
  scale: [(right - left) / 2, (bottom - top) / 2, 1],
  material,
});

const within = ([left, top, right, bottom]: Rectangle, x: number, y: number) =>
  x > left && x < right && y > top && y < bottom;

/** A red card before a blue one that is drawn after it, and a cube that stands with an edge toward the eye. */
export function cardsAndCube(lineWidth: number): KnownScene {
  const red: Rectangle = [8, 24, 40, 56];
  const blue: Rectangle = [24, 8, 56, 40];
  const half = 24 * Math.SQRT1_2;
  const cube: SceneObject = { shape: 'box', position: [94, -32, 0], rotation: [0, 45, 0], scale: [half, 20, half] };
  const face = (side: number): Vec3 => [0, vec3d.dot([side * Math.SQRT1_2, 0, Math.SQRT1_2], TO_LIGHT), 0];
  return {
    scene: {
      ...headOn([
        card(red, 20, unlit([1, 0, 0])),
        card(blue, 0, unlit([0, 0, 1])),
        { ...cube, material: matte([0, 1, 0]) },
      ]),
      lines: { width: lineWidth },
    },
    surfaceAt(x, y) {
      if (within(red, x, y)) return { name: 'near card', color: [1, 0, 0] };
      if (within(blue, x, y)) return { name: 'far card', color: [0, 0, 1] };
      if (within([70, 12, 94, 52], x, y)) return { name: 'dim face', color: face(-1) };
      return within([94, 12, 118, 52], x, y) ? { name: 'bright face', color: face(1) } : BACKGROUND;
    },
    lineWidth,
    crossings: [
      { kind: 'left silhouette', x: 8, y: 44, upright: true },
      { kind: 'right silhouette', x: 118, y: 32, upright: true },
      { kind: 'top silhouette', x: 44, y: 8, upright: false },
      { kind: 'bottom silhouette', x: 20, y: 56, upright: false },
      { kind: 'overlap', x: 40, y: 32, upright: true },
      { kind: 'crease', x: 94, y: 32, upright: true },
    ],
    margin: 1,
  };
}

/** The same picture as `cardsAndCube`'s, with so much hidden behind the cube that a live frame culls by occlusion. */
export function withHiddenCrowd(known: KnownScene): KnownScene {
  const mesh = ring(576);
  const crowd = Array.from({ length: 300 }, (_, i): SceneObject => {
    return { mesh, position: [84 + (i % 20), -24 - Math.floor(i / 20), -60], scale: 4 };
  });
  return { ...known, scene: { ...known.scene, objects: [...known.scene.objects, ...crowd] } };
}

/** A sphere in perspective, lit from the eye. It has no line but its outline. */
export function sphere(): KnownScene {
  const [distance, fov] = [3, 45];
  const focalLength = HEIGHT / 2 / Math.tan((fov * Math.PI) / 360);
  const radius = focalLength / Math.sqrt(distance ** 2 - 1);
  return {
    scene: {
      camera: { position: [0, 0, distance], target: [0, 0, 0], fov },
      lights: [{ type: 'point', position: [0, 0, distance], intensity: 0.5 }],
      ambient: grey(0.25),
      objects: [{ shape: 'sphere', detail: 96, material: matte(WHITE) }],
      lines: { width: 1 },
    },
    surfaceAt(x, y) {
      const sine = Math.sin(Math.atan(Math.hypot(x - WIDTH / 2, y - HEIGHT / 2) / focalLength));
      // By the law of sines, in the triangle of the eye, the centre and the point.
      const squaredCosine = 1 - (distance * sine) ** 2;
      return squaredCosine > 0 ? { name: 'sphere', color: grey(0.25 + 0.5 * Math.sqrt(squaredCosine)) } : BACKGROUND;
    },
    lineWidth: 1,
    crossings: [
      { kind: 'left outline', x: Math.round(WIDTH / 2 - radius), y: HEIGHT / 2, upright: true },
      { kind: 'top outline', x: WIDTH / 2, y: Math.round(HEIGHT / 2 - radius), upright: false },
    ],
    margin: 2,
  };
}

/** A card's shadow on a wall. */
export function shadow(): KnownScene {
  const caster: Rectangle = [72, 16, 104, 48];
  const height = 56;
  const shift = (height * TO_LIGHT[0]) / TO_LIGHT[2];
  const wall = card([0, 0, WIDTH, HEIGHT], 0, matte(WHITE));
  return {
    scene: {
      ...headOn([wall, card(caster, height, matte([1, 0, 0]))]),
      lights: [{ ...sun, shadows: true }],
      ambient: grey(0.1),
      lines: false,
    },
    surfaceAt(x, y) {
      if (within(caster, x, y)) return { name: 'card', color: [0.1 + TO_LIGHT[2], 0, 0] };
      if (within(caster, x + shift, y)) return { name: 'shadow', color: grey(0.1) };
      return { name: 'lit wall', color: grey(0.1 + TO_LIGHT[2]) };
    },
    lineWidth: 0,
    crossings: [],
    margin: 3,
  };
}

/** A texture of four texels, one of them a hole, and a pane of half-clear blue over a red card. */
export function textureAndPane(): KnownScene {
  const texels = [
    [1, 0, 0, 1],
    [0, 1, 0, 1],
    [0, 0, 1, 1],
    [0, 0, 0, 0],
  ];
  const image = { width: 2, height: 2, data: Uint8Array.from(texels.flat(), (value) => value * 255) };
  const colorMap = { file: 'texels', filter: 'nearest', mipmaps: false, wrap: 'clamp' } as const;
  const textured: Rectangle = [8, 8, 56, 56];
  const behind: Rectangle = [72, 8, 120, 56];
  const pane: Rectangle = [96, 8, 120, 56];
  return {
    scene: {
      ...headOn([
        card(textured, 0, { ...unlit(WHITE), colorMap, alphaMode: 'mask' }),
        card(pane, 20, { ...unlit([0, 0, 1]), opacity: 0.5 }),
        card(behind, 0, unlit([1, 0, 0])),
      ]),
      assets: { images: { texels: image } },
      lines: false,
    },
    surfaceAt(x, y) {
      if (within(pane, x, y)) return { name: 'pane', color: [0.5, 0, 0.5] };
      if (within(behind, x, y)) return { name: 'card', color: [1, 0, 0] };
      const texel = Number(x > 32) + 2 * Number(y > 32);
      const [r, g, b, alpha] = texels[texel];
      return within(textured, x, y) && alpha ? { name: `texel ${texel}`, color: [r, g, b] } : BACKGROUND;
    },
    lineWidth: 0,
    crossings: [],
    margin: 1,
  };
}
