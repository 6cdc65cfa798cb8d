// What a click in the picture does: it selects a part, or places a point of a measurement.
import type { Picked } from 'inkpass';
import { poseKey } from '../state/geometry.ts';
import { tab } from '../state/layout.ts';
import { select } from '../state/selection.ts';
import { draft } from '../state/store.ts';
import { hover, measuring, placePoint } from './measure.ts';

/** CSS pixels that a press may wander and still be a click. */
const CLICK_SLOP = 5;

export function selectPicked(picked: Picked | null): void {
  if (measuring.value || !draft.value) return;
  if (!picked) {
    select(undefined);
    return;
  }
  const { object, node: part, materialName, position } = picked;
  select({ object, part, materialName, point: { position, poseKey: poseKey.value } });
  if (tab.value !== 'material' && tab.value !== 'shader') tab.value = 'parts';
}

/** The orbit controls hold a click back in case of a second, and give no pixel. Returns a function that stops it. */
export function listenToMeasuring(picture: HTMLElement): () => void {
  const stop = new AbortController();
  const on = (type: 'pointerdown' | 'pointermove' | 'pointerup' | 'pointerleave', act: (event: PointerEvent) => void) =>
    picture.addEventListener(type, (event) => measuring.value && act(event), { signal: stop.signal });
  const pointOf = ({ clientX, clientY }: PointerEvent) => {
    const { left, top } = picture.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  let press: PointerEvent | undefined;
  on('pointerdown', (event) => {
    press = event.isPrimary && event.button === 0 ? event : undefined;
  });
  on('pointermove', (event) => {
    if (press && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > CLICK_SLOP)
      press = undefined;
    void hover(event.buttons ? undefined : pointOf(event));
  });
  on('pointerup', (event) => {
    if (press) void placePoint(pointOf(event), event.pointerType === 'touch');
    press = undefined;
  });
  on('pointerleave', () => void hover(undefined));
  return () => stop.abort();
}
