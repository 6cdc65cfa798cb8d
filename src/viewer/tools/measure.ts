// Distances between points of the model.
import { computed, signal } from '@preact/signals';
import type { Vec3 } from 'inkpass';
import { length, subtract } from '../../math/vector.ts';
import { poseKey } from '../state/geometry.ts';
import type { Measurement } from '../state/source.ts';
import { current, draft, sceneQueue } from '../state/store.ts';
import { formatLengths, sceneUnit } from '../state/units.ts';
import { viewOptions } from '../viewport/loop.ts';
import { stageSize } from '../viewport/size.ts';

/** CSS pixels from the picture's top left. */
export interface ScreenPoint {
  x: number;
  y: number;
}

/** CSS pixels. */
const SNAP_RADIUS = { fine: 12, coarse: 24 };

/** While true, a click in the picture places a point, and selects nothing. */
export const measuring = signal(false);

/** Where a click would place a point now. */
export const hovered = signal<{ position: Vec3; snapped: boolean }>();

/** Those that were made with the parts as they stand now. */
export const measurements = computed(() => {
  const all = draft.value?.source.viewpoint.measurements.value ?? [];
  return all.filter(([first]) => first.poseKey === poseKey.value);
});

/** The one that waits for its second point. */
export const unfinished = computed(() => measurements.value.find(({ length }) => length === 1));

function change(to: (all: readonly Measurement[]) => readonly Measurement[]): void {
  const { measurements: all } = current().source.viewpoint;
  all.value = to(all.value);
}

export const removeMeasurement = (measurement: Measurement) =>
  change((all) => all.filter((one) => one !== measurement));

export function setMeasuring(on: boolean): void {
  measuring.value = on;
  hovered.value = undefined;
  change((all) => all.filter(({ length }) => length === 2));
}

/** A corner near the point, or else the surface under it. */
async function locate({ x, y }: ScreenPoint, radius: number): Promise<typeof hovered.value> {
  const renderer = sceneQueue.ready.value;
  const { width, height, density } = stageSize.value;
  const options = { ...viewOptions(), width, height };
  try {
    const corner = await renderer?.pickCorner(x * density, y * density, radius * density, options);
    const position = corner ?? (await renderer?.pick(x * density, y * density, options))?.position;
    return position && { position, snapped: Boolean(corner) };
  } catch {
    // A lost device, which is reported elsewhere.
    return undefined;
  }
}

export async function placePoint(at: ScreenPoint, byTouch = false): Promise<void> {
  const found = await locate(at, byTouch ? SNAP_RADIUS.coarse : SNAP_RADIUS.fine);
  if (!found || !measuring.value) return;
  const point = { position: found.position, poseKey: poseKey.value };
  const first = unfinished.value;
  if (first && !length(subtract(first[0].position, point.position))) return;
  change((all) => [...all.filter(({ length }) => length === 2), [...(first ?? []), point]]);
}

let wanted: ScreenPoint | undefined;
let locating = false;

/** One search at a time, skipping to the newest place. */
export async function hover(at: ScreenPoint | undefined): Promise<void> {
  wanted = at;
  if (!at) hovered.value = undefined;
  if (locating) return;
  locating = true;
  for (let done: typeof at; wanted && wanted !== done; ) {
    done = wanted;
    const found = await locate(done, SNAP_RADIUS.fine);
    if (wanted && measuring.value) hovered.value = found;
  }
  locating = false;
}

/** As text, with the unit: the distance, and its parts along x, y and z. */
export function describe(from: Vec3, to: Vec3): { distance: string; alongAxes: string } {
  const [offset, unit] = [subtract(to, from), sceneUnit(current().scene)];
  return { distance: formatLengths([length(offset)], unit), alongAxes: formatLengths(offset, unit, ', ') };
}
