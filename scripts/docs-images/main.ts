// Redraws docs/images: npm run docs:images [-- START_OF_A_NAME …]
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { createRenderer } from '../../src/node/renderer.ts';
import { drawings } from './drawings.ts';
import { type Figure, figures } from './figures.ts';

const folder = join(import.meta.dirname, '../../docs/images');
const wanted = process.argv.slice(2);
const isWanted = (name: string) => !wanted.length || wanted.some((start) => name.startsWith(start));
const renderer = await createRenderer();

async function drawFigure(name: string, { panels, size, columns = 1, samples = 8, zoom = 1, fullColor }: Figure) {
  const [width, height] = size;
  const layers = [];
  for (const [i, scene] of panels.entries()) {
    await renderer.setScene(scene);
    const { data } = await renderer.renderImage({ width, height, samples });
    const raw = { width: width * zoom, height: height * zoom, channels: 4 } as const;
    const input = await sharp(data, { raw: { width, height, channels: 4 } })
      .resize(raw.width, raw.height, { kernel: 'nearest' })
      .toBuffer();
    layers.push({ input, raw, left: (i % columns) * raw.width, top: Math.floor(i / columns) * raw.height });
  }
  const rows = Math.ceil(panels.length / columns);
  const sheet = {
    width: columns * width * zoom,
    height: rows * height * zoom,
    channels: 3,
    background: '#fff',
  } as const;
  // A palette keeps the repository small. Dithering would add grain to flat tones.
  await sharp({ create: sheet })
    .composite(layers)
    .removeAlpha()
    .png(fullColor ? { compressionLevel: 9 } : { palette: true, dither: 0, effort: 10 })
    .toFile(join(folder, `${name}.png`));
}

try {
  await mkdir(folder, { recursive: true });
  for (const [name, figure] of Object.entries(figures)) {
    if (!isWanted(name)) continue;
    await drawFigure(name, figure);
    console.log(`docs/images/${name}.png`);
  }
  for (const [name, draw] of Object.entries(drawings)) {
    if (!isWanted(name)) continue;
    // A sheet's size is in millimetres, so the density sets its pixels.
    await sharp(Buffer.from(await draw(renderer)), { density: name.endsWith('sheet') ? 100 : 72 })
      .flatten({ background: '#fff' })
      .png({ palette: true, dither: 0, effort: 10 })
      .toFile(join(folder, `${name}.png`));
    console.log(`docs/images/${name}.png`);
  }
} finally {
  renderer.dispose();
}
