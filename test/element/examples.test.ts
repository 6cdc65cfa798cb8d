import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/cli.ts';
import { isInk } from '../viewer/picture.ts';
import { usePages } from './harness.ts';

const visit = usePages();
const some = ({ count }) => count > 30;

async function expectMotion(picture, selector) {
  const first = await picture(selector);
  await expect
    .poll(async () => (await picture(selector)).differenceFrom(first), { timeout: 30_000 })
    .toBeGreaterThan(0.02);
}

const checks = {
  async 'tag.html'({ event, seen, picture }) {
    await event('load');
    await seen(isInk).toSatisfy(some);
    await expectMotion(picture);
  },
  async 'configurator.html'({ page, event, seen }) {
    const green = ([r, g, b]) => g > 150 && r < 100 && b < 100;
    const yellow = ([r, g, b]) => r > 200 && g > 170 && b < 150;
    await event('load');
    await seen(yellow).toSatisfy(some);
    await page.getByLabel('Paint').fill('#00ff00');
    await page.getByLabel('Bulb').uncheck();
    await seen(green).toSatisfy(some);
    await seen(yellow).toMatchObject({ count: 0 });
    const position = await page.locator('inkpass-viewer').evaluate(({ controls }) => controls.project([0.5, 2.05, 0]));
    await page.locator('inkpass-viewer').click({ position });
    await page.getByRole('status').getByText('shade').waitFor();
  },
  async 'three.html'({ seen, picture }) {
    await seen(([r, , b]) => b > 180 && r < 110, 'canvas').toSatisfy(some);
    await expectMotion(picture, 'canvas');
  },
};

test.each(readdirSync(join(root, 'examples')).filter((name) => name.endsWith('.html')))('examples/%s', async (name) =>
  checks[name](await visit(`examples/${name}`)),
);

test('the GLSL compilers, which the build cuts into pieces, run with no bundler', async () => {
  const shader = { language: 'glsl', code: 'vec3 shade(Surface s, Light l, Params p) { return vec3(0, 1, 0); }' };
  const scene = { samples: 1, lines: false, objects: [{ shape: 'box', material: { shader } }] };
  const { seen } = await visit(`<inkpass-viewer id="a"></inkpass-viewer>
    <script>a.scene = ${JSON.stringify(scene)}</script><script type="module" src="/dist/web/element.js"></script>`);
  await seen(([r, g]) => g > 200 && r < 150).toSatisfy(some);
});

test("fromThree reads a page's images the way up that three.js draws them", async () => {
  const { page } = await visit('<p>');
  const corners = await page.evaluate(`(async () => {
    const THREE = await import('/node_modules/three/build/three.core.js');
    const { fromThree } = await import('/dist/web/three.js');
    const canvas = new OffscreenCanvas(1, 2);
    Object.assign(canvas.getContext('2d'), { fillStyle: 'red' }).fillRect(0, 0, 1, 1);
    const maps = [new THREE.CanvasTexture(canvas), new THREE.Texture(await createImageBitmap(canvas))];
    const meshes = maps.map((map) => new THREE.Mesh(new THREE.PlaneGeometry(), new THREE.MeshBasicMaterial({ map })));
    const { assets, materials } = await fromThree(new THREE.Group().add(...meshes));
    return Object.values(materials).map(({ colorMap }) => [...assets.images[colorMap.file].data]);
  })()`);
  const [red, clear] = [
    [255, 0, 0, 255],
    [0, 0, 0, 0],
  ];
  expect(corners).toEqual([
    [...clear, ...red],
    [...red, ...clear],
  ]);
});
