import { catalog } from 'inkpass';
import { beforeAll, describe, expect, test } from 'vitest';
import { useViewer } from './harness.ts';
import { headOn, srgb, unlit, wall } from './inputs.ts';
import { isGreen, isInk, isNear, isWhite } from './picture.ts';

const visit = useViewer();
let viewer;
beforeAll(async () => {
  viewer = await visit();
});

const middle = async () => (await viewer.picture()).at(0.5, 0.5);
const expectGrey = async (linear) => expect(await middle()).toSatisfy(isNear(Array(3).fill(srgb(linear)), 2));

async function dragSlider(slider, from, to) {
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await slider.boundingBox();
  await viewer.drag(...[from, to].map((share) => [x + share * width, y + height / 2]));
}

describe('materials', () => {
  beforeAll(async () => {
    const box = (name, x, color) => ({ name, shape: 'box', scale: 0.5, position: [x, 0, 0], material: unlit(color) });
    await viewer.openScene({
      camera: headOn,
      lines: false,
      objects: [box('port', -1, '#ff0000'), box('starboard', 1, '#0000ff')],
    });
  });

  test('a click edits that object’s material alone, and undo and redo follow', async () => {
    await viewer.tab('Picture');
    const { width, height } = await viewer.stage.boundingBox();
    const [left, right] = [-1, 1].map((x) => 0.5 + (x * height) / 4 / width);
    const colours = () => viewer.picture().then((picture) => [picture.at(left, 0.5), picture.at(right, 0.5)].join(' '));
    await viewer.still();
    await viewer.page.mouse.click(...(await viewer.at(right, 0.5)));
    await viewer.text('.pin').toBe('starboard');
    await viewer.control('Colour').fill('#00ff00');
    expect(await colours()).toBe('255,0,0 0,255,0');
    await viewer.stage.press('ControlOrMeta+z');
    expect(await colours()).toBe('255,0,0 0,0,255');
    await viewer.button('Redo').click();
    expect(await colours()).toBe('255,0,0 0,255,0');
    await viewer.button('Reset colour').click();
    expect(await colours()).toBe('255,0,0 0,0,255');
  });

  test('every lighting model can be chosen, and shows only its own parameters', async () => {
    await viewer.tab('Material');
    const menu = viewer.control('Lighting model');
    const offered = await menu.locator('option').evaluateAll((options) => options.map(({ value }) => value));
    expect(offered).toEqual([...Object.keys(catalog.shadings), 'shader']);
    const expectParameters = (names) =>
      expect
        .poll(() => viewer.section('Shading').locator('label').allInnerTexts())
        .toEqual(['Lighting model', 'Colour', ...names]);
    const terms = ['Diffuse term', 'Specular term'];
    await menu.selectOption('cartoon');
    await expectParameters(['Tones']);
    await menu.selectOption('phong');
    await expectParameters(['Specular', 'Shininess', ...terms]);
    await viewer.control('Specular term').selectOption('ashikhmin-shirley');
    await expectParameters(['Specular', 'Anisotropy u', 'Anisotropy v', ...terms]);
    await menu.selectOption('oren-nayar');
    await expectParameters(['Roughness', ...terms]);
  });
});

describe('lights', () => {
  beforeAll(async () => {
    await viewer.openScene(wall);
    await viewer.tab('Lights');
  });

  test('intensity and direction give Lambert’s values', async () => {
    await viewer.type('Intensity', 0.5);
    await expectGrey(0.5);
    await viewer.type('Around', 60);
    await expectGrey(0.25);
  });

  test('a whole drag is one step of undo, and compiles nothing', async () => {
    const compiles = await viewer.spy('compiles');
    await dragSlider(viewer.control('Intensity'), 0.3, 0.6);
    expect((await middle())[0]).toBeGreaterThan(srgb(0.6));
    expect(await viewer.spy('compiles')).toBe(compiles);
    await viewer.button('Undo').click();
    await expectGrey(0.25);
  });

  test('lights are added and removed', async () => {
    await viewer.button('Remove this light').click();
    expect(await middle()).toEqual([0, 0, 0]);
    await viewer.button('Add a directional light').click();
    // It has intensity 0.5, and comes from 60° around and 45° above.
    await expectGrey(0.5 * 0.5 * Math.SQRT1_2);
  });

  test('the first edit to the default rig keeps the rest of it', async () => {
    await viewer.openScene({ style: 'realistic', objects: [{ shape: 'sphere', material: { metallic: 0.5 } }] });
    const before = await viewer.picture();
    await viewer.button('Add a point light').click();
    await viewer.type('Intensity', 0);
    expect((await viewer.picture()).differenceFrom(before)).toBe(0);
  });
});

test('lines change width and colour, and keep them while turned off', async () => {
  await viewer.openScene({ camera: headOn, objects: [{ shape: 'box', material: unlit('#ffffff') }] });
  await viewer.tab('Lines');
  await viewer.type('Width', 6);
  const across = (picture, test) => picture.find((pixel, _, y) => y === picture.height >> 1 && test(pixel)).count;
  expect(Math.abs(across(await viewer.picture(), isInk) - 12)).toBeLessThanOrEqual(2);
  await viewer.control('Ink').fill('#00ff00');
  await viewer.control('Draw lines').uncheck();
  expect((await viewer.picture()).find((pixel) => !isWhite(pixel)).count).toBe(0);
  await viewer.control('Draw lines').check();
  expect(across(await viewer.picture(), isGreen)).toBeGreaterThanOrEqual(9);
});

describe('no slider compiles a shader', () => {
  beforeAll(() => viewer.openScene({ camera: headOn, objects: [{ shape: 'sphere', detail: 12 }] }));

  /** The events of a drag, to every slider at once: a frame for each would take minutes on a CPU driver. */
  function slideAll(sliders, share) {
    for (const slider of sliders) {
      slider.value = (1 - share) * slider.min + share * slider.max;
      slider.dispatchEvent(new Event('input', { bubbles: true }));
    }
  }

  test.each(['Lines', 'Lights', 'Material'])('in %s, at either end or between', async (tab) => {
    await viewer.tab(tab);
    if (tab === 'Material') {
      await viewer.page.getByText('Surface', { exact: true }).click();
      await viewer.control('Transparency').selectOption('blend');
    }
    const before = await viewer.picture();
    const compiles = await viewer.spy('compiles');
    for (const share of [0, 1, 0.4]) {
      await viewer.page.locator('.panel').getByRole('slider').evaluateAll(slideAll, share);
      await viewer.still();
      expect(await viewer.spy('compiles'), `at ${share}`).toBe(compiles);
    }
    expect((await viewer.picture()).differenceFrom(before)).toBeGreaterThan(0.01);
    expect(compiles).toBeGreaterThan(0);
  });
});

describe('the shader editor', () => {
  const write = async (code, outcome) => {
    await viewer.page.getByRole('textbox', { name: 'Shader code' }).press('ControlOrMeta+a');
    await viewer.page.keyboard.insertText(code);
    await viewer.text('.panel .status').toContain('Compiling');
    await viewer.text('.panel .status').toMatch(outcome);
  };
  const wgsl = (body) =>
    `fn shade(surface: Surface, light: Light, params: Params) -> vec3f {\n  let unused = 1;\n  ${body}\n}`;

  test('starts from an example that compiles, in either language', async () => {
    await viewer.openScene({ ...wall, objects: [{ shape: 'sphere', detail: 16, material: { color: '#6080c0' } }] });
    await viewer.tab('Shader');
    await viewer.button('Start in GLSL').click();
    await viewer.text('.panel .status').toBe('Compiled');
    const glsl = await viewer.picture();
    await viewer.choose('Language', 'WGSL');
    await viewer.text('.cm-content').toContain('fn shade');
    await viewer.text('.panel .status').toBe('Compiled');
    expect((await viewer.picture()).differenceFrom(glsl)).toBeLessThan(0.001);
    expect(glsl.at(0.5, 0.5)).toSatisfy(isNear([0x60, 0x80, 0xc0]));
  });

  test('a new parameter gets a slider, which compiles nothing', async () => {
    await write(wgsl('return vec3f(params.level);'), /^Compiled/);
    await expectGrey(0.5);
    const compiles = await viewer.spy('compiles');
    await viewer.control('level').fill('0.2');
    await expectGrey(0.2);
    expect(await viewer.spy('compiles')).toBe(compiles);
  });

  test('an error is marked at its line, and the last good picture stays', async () => {
    await write(wgsl('return vec3f(mistake);'), /^Not compiled/);
    await viewer.text('.problems').toMatch(/^Line 3: .*mistake/);
    await viewer.text('.cm-lintRange-error').toBe('mistake');
    await expectGrey(0.2);
    await viewer.tab('Lines');
    await viewer.tab('Shader');
    await viewer.text('.cm-content').toContain('mistake');
    await write(wgsl('return vec3f(0, 1, 0);'), /^Compiled/);
    expect(await middle()).toEqual([0, 255, 0]);
    await viewer.text('.problems').toBe('');
  });
});
