// The built library, bundled by Vite as a user would, loading files over HTTP in a worker.
import { join } from 'node:path';
import sharp from 'sharp';
import { build, preview } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { packedCube } from '../loaders/formats/gltf-builder.ts';
import { near, pixels, png, RED, squareObj } from '../loaders/support.ts';
import { launchBrowser } from '../support/browser.ts';
import { built, tempFolder } from '../support/cli.ts';

const WORKER = `
import { loadScene } from 'inkpass';
onmessage = ({ data: url }) =>
  loadScene(url).then(
    ({ assets, warnings }) => {
      const [{ nodes, images }] = Object.values(assets.models);
      const [image] = Object.values(images);
      const triangles = nodes[0].parts[0].mesh.indices.length / 3;
      postMessage({ triangles, warnings, image: image && { ...image, data: [...image.data] } });
    },
    (error) => postMessage({ error: error.message }),
  );`;
const PAGE = `<script type="module">
const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
window.load = (url) => new Promise((resolve) => {
  worker.onmessage = ({ data }) => resolve(data);
  worker.postMessage(url);
});
</script>`;

const faint = (x, y) => [200, 100 + x, 50 + y, [0, 1, 128, 255][y * 2 + x]];
let [server, browser, page] = [];

beforeAll(async () => {
  const images = {
    'faint 1.png': png(2, 2, faint),
    'faint.webp': await sharp(png(2, 2, faint))
      .webp({ lossless: true, exact: true })
      .toBuffer(),
    'turned.jpg': await sharp(png(4, 2, () => RED))
      .withMetadata({ orientation: 6 })
      .jpeg()
      .toBuffer(),
    'broken.png': png(2, 2, faint).subarray(0, 40),
  };
  const files = { 'index.html': PAGE, 'worker.js': WORKER };
  for (const [i, name] of [...Object.keys(images), 'gone.png'].entries()) {
    files[`public/${i}.obj`] = squareObj(`${i}.mtl`);
    files[`public/${i}.mtl`] = `newmtl paint\nmap_Kd maps\\${name}`;
    if (images[name]) files[`public/maps/${name}`] = images[name];
  }
  for (const method of ['draco', 'meshopt']) files[`public/${method}.glb`] = await packedCube(method);
  const alias = { inkpass: join(await built('lib'), 'index.js') };
  const config = {
    root: tempFolder(files),
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    worker: { format: 'es' },
    build: { minify: false },
  };
  await build(config);
  server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  browser = await launchBrowser();
  page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
});

const load = (url) => page.evaluate((name) => window.load(name), url);

test.each(['draco', 'meshopt'])('%s is decoded', async (method) => {
  expect(await load(`/${method}.glb`)).toEqual({ triangles: 12, warnings: [] });
});

test('PNG and WebP keep their colour where alpha is low', async () => {
  for (const url of ['/0.obj', '/1.obj'])
    expect((await load(url)).image).toEqual({ width: 2, height: 2, data: [...pixels(2, 2, faint)] });
});

test('a JPEG is not turned by its Exif data', async () => {
  expect((await load('/2.obj')).image).toEqual({
    width: 4,
    height: 2,
    data: near(
      pixels(4, 2, () => RED),
      -1,
    ),
  });
});

test('a broken or missing texture is a warning, and a missing model an error, though the server sends its front page', async () => {
  expect((await load('/3.obj')).warnings).toEqual([expect.stringMatching(/broken\.png: cannot decode/)]);
  expect((await load('/4.obj')).warnings).toEqual([expect.stringMatching(/gone\.png.*no such file/)]);
  expect((await load('/gone.glb')).error).toMatch(/^\/gone\.glb: no such file/);
});
