// Ties the library's orbit controls to the viewer's state, and to its toolbar and keys.
import { computed, effect } from '@preact/signals';
import { type Bounds, createOrbitControls, type OrbitControls, type Picked, type Vec3 } from 'inkpass';
import { diagonalOf, middleOf } from '../../math/bounds.ts';
import { add, length, radians, subtract, unit } from '../../math/vector.ts';
import { sceneQueue, shown } from '../state/store.ts';
import { viewOptions } from '../viewport/loop.ts';
import { aspect } from '../viewport/size.ts';

/** Azimuth and elevation, in degrees. */
export const standardViews = {
  front: [0, 0],
  back: [180, 0],
  left: [-90, 0],
  right: [90, 0],
  top: [0, 90],
  bottom: [0, -90],
  isometric: [45, 35.264],
} as const;
export type StandardView = keyof typeof standardViews;

export const placedCamera = computed(() => sceneQueue.ready.value?.placeCamera(aspect(), viewOptions().camera));

/** None while there is no picture on the page. */
let controls: OrbitControls | undefined;

/** Returns a function that detaches them. */
export function attachControls(picture: HTMLElement, onPick: (picked: Picked | null) => void): () => void {
  const attached = createOrbitControls(picture, undefined, {
    onChange(camera) {
      if (shown.value) shown.value.source.viewpoint.camera.value = camera;
    },
    onPick,
  });
  controls = attached;
  const stop = effect(() => {
    Object.assign(attached, viewOptions(), { renderer: sceneQueue.ready.value, up: shown.value?.scene.camera?.up });
  });
  return () => {
    stop();
    attached.dispose();
    controls = undefined;
  };
}

export const frameAll = () => controls?.frame();

/** Glides, without turning, to where the sphere around the box fills the picture. */
export function frameBounds(bounds: Bounds): void {
  const from = placedCamera.value;
  if (!from) return;
  const [target, back] = [middleOf(bounds), subtract(from.position, from.target)];
  const radius = diagonalOf(bounds) / 2 || length(back) / 10;
  const narrowness = Math.min(aspect(), 1);
  if (from.orthoHeight) {
    // As far from the plane of the eye as before, so that nothing new falls behind it.
    const position = add(target, unit(back), length(subtract(from.position, target)) + radius);
    controls?.glideTo({ ...from, position, target, orthoHeight: (2.1 * radius) / narrowness });
    return;
  }
  const halfAngle = Math.atan(narrowness * Math.tan(radians(from.fov ?? 30) / 2));
  controls?.glideTo({ ...from, position: add(target, unit(back), radius / Math.sin(halfAngle)), target });
}

export const lookFrom = (view: StandardView) => controls?.frame(standardViews[view][0], standardViews[view][1]);

export const resetCamera = () => controls?.glideTo(undefined);

export const toggleProjection = () => controls?.toggleProjection(shown.value?.scene.camera?.fov);

/** False if the key is not one that moves the camera. */
export const moveByKey = (event: KeyboardEvent) => controls?.handleKey(event) ?? false;

/** CSS pixels from the picture's top left. It reads `placedCamera`, so a component that calls it follows the camera. */
export const project = (point: Vec3) => placedCamera.value && controls?.project(point);
