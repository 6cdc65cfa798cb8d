import { signal } from '@preact/signals';

/** The picture's size in the screen's own pixels, and how many of those make a CSS pixel. */
export const stageSize = signal({ width: 0, height: 0, density: 1 });

export function aspect(): number {
  const { width, height } = stageSize.value;
  return width && height ? width / height : 1;
}

/** Returns a function that stops following. */
export function followSize(element: HTMLElement): () => void {
  let exact: ResizeObserverSize | undefined;
  const measure = () => {
    const box = element.getBoundingClientRect();
    const density = devicePixelRatio;
    // The exact size is missing in Safari, and ignores an emulated density in Chrome.
    const side = (css: number, snapped = -2) =>
      Math.abs(snapped - css * density) <= 1 ? snapped : Math.round(css * density);
    const [width, height] = [side(box.width, exact?.inlineSize), side(box.height, exact?.blockSize)];
    const old = stageSize.peek();
    if (width !== old.width || height !== old.height) stageSize.value = { width, height, density };
  };
  const observer = new ResizeObserver(([entry]) => {
    exact = entry.devicePixelContentBoxSize?.[0];
    measure();
  });
  const hasExactSize = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
  observer.observe(element, hasExactSize ? { box: 'device-pixel-content-box' } : {});
  // Moving the window to a screen of another density resizes nothing, but fires this.
  addEventListener('resize', measure);
  return () => {
    observer.disconnect();
    removeEventListener('resize', measure);
  };
}
