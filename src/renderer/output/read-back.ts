// All that reads a picture back. It loads at the first call, since a page that only draws needs none of it.
export { emptyWarning } from './empty-warning.ts';
export { pickPixel } from './pick.ts';
export { defaultSamples, drawStill } from './still.ts';
