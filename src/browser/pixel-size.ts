/** An element's size in the screen's own pixels, and how many of those make a CSS pixel. */
export interface PixelSize {
  width: number;
  height: number;
  density: number;
}

/** Calls `onSize` once the element has been laid out, and at each change. Returns a function that stops it. */
export function watchPixelSize(element: HTMLElement, onSize: (size: PixelSize) => void): () => void {
  const stop = new AbortController();
  let entry: ResizeObserverEntry | undefined;
  let last: PixelSize | undefined;
  const measure = () => {
    if (!entry) return;
    const density = devicePixelRatio;
    const [box, exact] = [entry.contentRect, entry.devicePixelContentBoxSize?.[0]];
    // The exact size is missing in Safari, and ignores an emulated density in Chrome.
    const side = (css: number, snapped = -2) =>
      Math.abs(snapped - css * density) <= 1 ? snapped : Math.round(css * density);
    const [width, height] = [side(box.width, exact?.inlineSize), side(box.height, exact?.blockSize)];
    if (width === last?.width && height === last.height) return;
    last = { width, height, density };
    onSize(last);
  };
  const observer = new ResizeObserver((entries) => {
    entry = entries.at(-1);
    measure();
  });
  const hasExactSize = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
  observer.observe(element, hasExactSize ? { box: 'device-pixel-content-box' } : {});

  // Moving the window to a screen of another density resizes nothing.
  const watchDensity = () => {
    measure();
    const density = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    density.addEventListener('change', watchDensity, { once: true, signal: stop.signal });
  };
  watchDensity();
  addEventListener('resize', measure, { signal: stop.signal });
  return () => {
    observer.disconnect();
    stop.abort();
  };
}
