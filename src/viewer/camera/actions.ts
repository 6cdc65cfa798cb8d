// Ties the library's orbit controls to the viewer's state, and to its toolbar and keys.
import { computed, effect } from '@preact/signals';
import { createOrbitControls, type OrbitControls, type Picked, type Vec3 } from 'inkpass';
import { tab } from '../state/layout.ts';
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

function select(picked: Picked | null): void {
  const viewpoint = shown.value?.source.viewpoint;
  if (!picked || !viewpoint) return;
  const { object, materialName, position } = picked;
  viewpoint.selection.value = { object, materialName, position };
  if (tab.value !== 'shader') tab.value = 'material';
}

/** Returns a function that detaches them. */
export function attachControls(picture: HTMLElement): () => void {
  const attached = createOrbitControls(picture, undefined, {
    onChange(camera) {
      if (shown.value) shown.value.source.viewpoint.camera.value = camera;
    },
    onPick: select,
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

export const lookFrom = (view: StandardView) => controls?.frame(standardViews[view][0], standardViews[view][1]);

export const resetCamera = () => controls?.glideTo(undefined);

export const toggleProjection = () => controls?.toggleProjection(shown.value?.scene.camera?.fov);

/** False if the key is not one that moves the camera. */
export const moveByKey = (event: KeyboardEvent) => controls?.handleKey(event) ?? false;

/** CSS pixels from the picture's top left. It reads `placedCamera`, so a component that calls it follows the camera. */
export const project = (point: Vec3) => placedCamera.value && controls?.project(point);
