// Runs in a page, and drives the built viewer in a frame of the same origin. So it needs no browser driver.
import { type Picture, type Run, toBase64 } from './cases.ts';

const LINKS = {
  viewer: '#scene=showcase&samples=4',
  'viewer, in the manga style': '#scene=machine&style=manga&samples=2',
};
const SIZE = 'position: fixed; inset: 0 auto auto 0; width: 400px; height: 250px';
const ORBIT_MS = 3000;

const nextFrame = () => new Promise(requestAnimationFrame);

async function open(link: string, errors: string[]) {
  const frame = document.createElement('iframe');
  Object.assign(frame, { src: `viewer/index.html${link}`, width: 800, height: 500 });
  await new Promise((resolve) => document.body.appendChild(frame).addEventListener('load', resolve));
  const view = frame.contentWindow as Window & typeof globalThis;
  view.addEventListener('error', ({ message }) => errors.push(message));
  view.addEventListener('unhandledrejection', ({ reason }) => errors.push(String(reason)));
  const stage = () => view.document.querySelector<HTMLElement>('.picture');
  /** Waits until nothing is loading or being refined, for several frames on end. */
  const still = async () => {
    for (let calm = 0; calm < 10; await nextFrame()) {
      const refusal = view.document.querySelector('.no-webgpu');
      if (refusal) throw new Error(refusal.textContent ?? '');
      // Browsers lay the page out a little differently.
      if (stage()?.style.position === '') stage()?.setAttribute('style', SIZE);
      calm = stage()?.getAttribute('aria-busy') === 'false' ? calm + 1 : 0;
    }
  };
  await still();
  for (const alert of view.document.querySelectorAll('[role=alert]'))
    if (alert.textContent) errors.push(alert.textContent);
  return { frame, view, stage: stage() as HTMLElement, canvas: stage()?.querySelector('canvas') as HTMLCanvasElement };
}

async function capture(name: string, canvas: HTMLCanvasElement): Promise<Picture> {
  const image = Object.assign(new Image(), { src: canvas.toDataURL() });
  await image.decode();
  const { width, height } = image;
  const context = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.drawImage(image, 0, 0);
  return { name, width, height, data: toBase64(context.getImageData(0, 0, width, height).data) };
}

/** Holds an arrow key down over a light scene, and counts the frames. */
async function orbit(errors: string[]): Promise<string> {
  const objects = encodeURIComponent('[{"shape":"box"}]');
  const { frame, view, stage, canvas } = await open(`#scene=showcase&objects=${objects}&samples=1`, errors);
  const counts = { ticks: 0, frames: 0, small: 0 };
  const { prototype } = view.GPUCanvasContext;
  const { getCurrentTexture } = prototype;
  const fullWidth = canvas.width;
  prototype.getCurrentTexture = function () {
    counts.frames++;
    if (canvas.width < fullWidth) counts.small++;
    return getCurrentTexture.call(this);
  };
  for (const start = performance.now(); performance.now() - start < ORBIT_MS; counts.ticks++) {
    stage.dispatchEvent(new view.KeyboardEvent('keydown', { key: 'ArrowLeft', bubbles: true }));
    await nextFrame();
  }
  frame.remove();
  if (counts.frames === 0) errors.push('The viewer drew nothing while it was orbited.');
  const [frames, ticks] = [counts.frames, counts.ticks].map((count) => Math.round((count * 1000) / ORBIT_MS));
  return `The viewer orbits a box at ${frames} frames a second, of the browser's ${ticks}; ${counts.small} were at half size.`;
}

export async function runViewer(): Promise<Run> {
  const errors: string[] = [];
  const pictures: Picture[] = [];
  for (const [name, link] of Object.entries(LINKS)) {
    const { frame, canvas } = await open(link, errors);
    pictures.push(await capture(name, canvas));
    frame.remove();
  }
  return { pictures, errors, notes: [await orbit(errors)] };
}
