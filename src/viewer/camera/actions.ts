// What the pointer, the keys and the toolbar do to the camera.
import { computed } from '@preact/signals';
import type { Camera, PlacedCamera, Vec3 } from 'inkpass';
import { tab } from '../state/layout.ts';
import { sceneQueue, shown } from '../state/store.ts';
import { viewOptions } from '../viewport/loop.ts';
import { aspect, stageSize } from '../viewport/size.ts';
import { between, centreOn, eyeAngles, type Offset, orbit, pan, switchProjection, tidy, zoom } from './orbit.ts';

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

const GLIDE_MS = 260;
const Y_UP: Vec3 = [0, 1, 0];

export const placedCamera = computed(() => sceneQueue.ready.value?.placeCamera(aspect(), viewOptions().camera));

const pole = () => shown.value?.scene.camera?.up ?? Y_UP;
const sceneFov = () => shown.value?.scene.camera?.fov ?? 30;

let glide = 0;

function setCamera(camera: Camera | undefined): void {
  cancelAnimationFrame(glide);
  if (shown.value) shown.value.source.viewpoint.camera.value = camera;
}

function move(change: (camera: PlacedCamera) => PlacedCamera): void {
  if (placedCamera.value) setCamera(tidy(change(placedCamera.value)));
}

/** With no camera, returns to the scene's own. */
function glideTo(camera: Camera | undefined): void {
  const [from, to] = [placedCamera.value, sceneQueue.ready.value?.placeCamera(aspect(), camera)];
  if (!from || !to) return;
  const jumps = matchMedia('(prefers-reduced-motion: reduce)').matches || !from.orthoHeight !== !to.orthoHeight;
  const source = shown.value?.source;
  const start = performance.now();
  const advance = () => {
    if (shown.value?.source.viewpoint !== source?.viewpoint) return;
    const share = (performance.now() - start) / GLIDE_MS;
    if (share >= 1 || jumps || pole().join() !== Y_UP.join()) return setCamera(camera);
    setCamera(between(from, to, share * share * (3 - 2 * share)));
    glide = requestAnimationFrame(advance);
  };
  advance();
}

/** A camera with no position frames the scene, and goes on doing so when the window changes shape. */
function frameFrom(azimuth: number, elevation: number): void {
  const { orthoHeight, fov } = placedCamera.value ?? {};
  glideTo({ azimuth, elevation, ...(orthoHeight ? { projection: 'orthographic' } : { fov }) });
}

export function frameAll(): void {
  if (!placedCamera.value) return;
  const { azimuth, elevation } = eyeAngles(placedCamera.value);
  frameFrom(Number(azimuth.toFixed(2)), Number(elevation.toFixed(2)));
}

export const lookFrom = (view: StandardView) => frameFrom(standardViews[view][0], standardViews[view][1]);

export const resetCamera = () => glideTo(undefined);

export const toggleProjection = () => move((camera) => switchProjection(camera, sceneFov()));

/** A drag across the picture's height is a little more than half a turn. */
export const orbitBy = ([x, y]: Offset) => move((camera) => orbit(camera, pole(), -x * 4, -y * 4));

export const panBy = (offset: Offset) => move((camera) => pan(camera, offset));

export function zoomBy(factor: number, at: Offset = [0, 0]): void {
  const { min = Y_UP, max = Y_UP } = shown.value?.summary.bounds ?? {};
  const diagonal = Math.hypot(...max.map((x, axis) => x - min[axis]));
  const size = diagonal > 0 && Number.isFinite(diagonal) ? diagonal : 1;
  move((camera) => zoom(camera, factor, at, [size * 1e-4, size * 100]));
}

async function pick([x, y]: Offset) {
  const { width, height } = stageSize.value;
  const [column, row] = [Math.floor(width / 2 + x * height), Math.floor(height / 2 - y * height)];
  // A click that a lost device swallows is not worth a message of its own.
  return sceneQueue.ready.value?.pick(column, row, { ...viewOptions(), width, height }).catch(() => null);
}

export async function selectAt(at: Offset): Promise<void> {
  const viewpoint = shown.value?.source.viewpoint;
  const picked = await pick(at);
  if (!picked || !viewpoint) return;
  const { object, materialName, position } = picked;
  viewpoint.selection.value = { object, materialName, position };
  if (tab.value !== 'shader') tab.value = 'material';
}

/** Centres on what is there, or frames everything if nothing is. */
export async function focusAt(at: Offset): Promise<void> {
  const picked = await pick(at);
  if (!picked) frameAll();
  else if (placedCamera.value) glideTo(tidy(centreOn(placedCamera.value, picked.position)));
}
