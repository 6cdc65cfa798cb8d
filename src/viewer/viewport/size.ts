import { signal } from '@preact/signals';
import { watchPixelSize } from '../../browser/pixel-size.ts';

/** The picture's size in the screen's own pixels, and how many of those make a CSS pixel. */
export const stageSize = signal({ width: 0, height: 0, density: 1 });

export function aspect(): number {
  const { width, height } = stageSize.value;
  return width && height ? width / height : 1;
}

/** Returns a function that stops following. */
export const observeSize = (element: HTMLElement) =>
  watchPixelSize(element, (size) => {
    stageSize.value = size;
  });
