import { expect, test } from 'vitest';
import { ShaderError } from '../../src/util/errors.ts';
import {
  dot,
  draw,
  drawSpheres,
  errorOf,
  front,
  gap,
  misfits,
  pixels,
  pointAt,
  scaled,
  square,
  stageRenderer,
  sum,
  sun,
  unit,
} from '../support/stage.ts';
import { reflected } from './formulas.ts';

const wgsl = (body) => `fn shade(surface: Surface, light: Light, params: Params) -> vec3f {\n  ${body}\n}`;

const twins = {
  'gloss.wgsl': `
    fn gloss(n: vec3f, h: vec3f, power: f32) -> f32 { return pow(max(dot(n, h), 0.0), power); }
    ${wgsl(`let facing = dot(surface.normal, light.direction);
      if facing <= 0.0 { return vec3f(0.0); }
      let h = normalize(light.direction + surface.view);
      return light.color * (surface.color * facing + params.tint * gloss(surface.normal, h, params.power));`)}`,
  'gloss.glsl': `
    float gloss(vec3 n, vec3 h, float power) { return pow(max(dot(n, h), 0.0), power); }
    vec3 shade(Surface surface, Light light, Params params) {
      float facing = dot(surface.normal, light.direction);
      if (facing <= 0.0) return vec3(0.0);
      vec3 h = normalize(light.direction + surface.view);
      return light.color * (surface.color * facing + params.tint * gloss(surface.normal, h, params.power));
    }`,
};
const color = [0.4, 0.2, 0.1];

test.each(['two-pass', 'three-pass', 'forward-two-pass'])(
  'a GLSL model, its WGSL twin and others share a frame in %s',
  async (pipeline) => {
    const view = unit([0.6, 0.3, 1]);
    const [key, fill] = [unit([-0.4, 0.6, 0.7]), unit([1, -0.2, 0.1])];
    const glossy = (file, power) => ({ color, shader: { file, parameters: { power, tint: '#ff0000' } } });
    const wrapped = { code: wgsl('return light.color * (0.25 + 0.25 * dot(surface.normal, light.direction));') };
    const materials = [
      glossy('gloss.wgsl', 30),
      glossy('gloss.glsl', 30),
      glossy('gloss.wgsl', 4),
      { shader: wrapped },
      { shading: 'lambert', color },
    ];
    const lights = [sun(key, { intensity: 0.6 }), sun(fill, { color: [0, 0.3, 0.6] })];
    const spheres = await drawSpheres(materials, { lights, assets: { texts: twins } }, { view, pipeline });

    const underBoth = (one) => (normal) =>
      sum(
        scaled(one(normal, key), 0.6),
        one(normal, fill).map((value, c) => value * lights[1].color[c]),
      );
    const builtIn = (more) =>
      underBoth((normal, light) => reflected({ color, specular: [1, 0, 0], ...more }, normal, light, view));
    const formulas = [
      ...[30, 30, 4].map((shininess) => builtIn({ shading: 'blinn-phong', shininess })),
      underBoth((normal, light) => Array(3).fill(0.25 + 0.25 * dot(normal, light))),
      builtIn({ shading: 'lambert' }),
    ];
    expect(formulas.map((formula, i) => misfits(spheres[i], formula))).toEqual(formulas.map(() => []));
    expect(gap(...[0, 1].map((i) => spheres[i].flatMap(({ rgb }) => rgb)))).toBeLessThanOrEqual(1);
  },
);

test.each(['phong', 'gouraud'])('with %s interpolation, the position is in world space', async (interpolation) => {
  const shader = {
    code: wgsl('return 0.5 + 0.4 * (surface.position - params.middle);'),
    parameters: { middle: [7, -3, 2] },
  };
  const camera = { ...front, position: [7, -3, 9], target: [7, -3, 2] };
  const objects = [{ mesh: square(), position: [7, -3, 2], material: { shader, interpolation } }];
  const image = await draw({ camera, lights: [sun([0, 0, 1])], objects }, 8);
  expect(
    pixels(image).filter(
      ({ x, y, rgb }) =>
        errorOf(
          rgb,
          pointAt(x, y, 8).map((c) => 0.5 + 0.4 * c),
        ) > 2,
    ),
  ).toEqual([]);
});

test('the pixel, the roughness, ambient light and emission all arrive', async () => {
  const shader = { code: wgsl('return vec3f(surface.pixel / 16.0, surface.roughness * surface.metallic);') };
  const material = { shader, color: [1, 1, 0], roughness: 0.5, metallic: 0.4, emissive: [0, 0, 0.3] };
  const scene = {
    camera: front,
    ambient: [0.1, 0.2, 1],
    lights: [sun([0, 0, 1])],
    objects: [{ mesh: square(), material }],
  };
  const wrong = pixels(await draw(scene, 8)).filter(
    ({ x, y, rgb }) => errorOf(rgb, [0.1 + (x + 0.5) / 16, 0.2 + (y + 0.5) / 16, 0.5]) > 2,
  );
  expect(wrong).toEqual([]);
});

test.each([
  ['looks/mine.wgsl', `// Mine.\n${wgsl('return missing;')}`],
  ['looks/mine.glsl', '// Mine.\nvec3 shade(Surface s, Light l, Params p) {\n  return missing;\n}'],
])('an error in %s gives its place, and the last good picture stays', async (file, code) => {
  const sceneWith = (shader) => ({
    camera: front,
    lights: [sun([0, 0, 1])],
    objects: [{ mesh: square(), material: { shader } }],
  });
  const good = await draw(sceneWith({ code: wgsl('return vec3f(0.0, 1.0, 0.0);') }), 4);
  expect([...good.data.subarray(0, 4)]).toEqual([0, 255, 0, 255]);

  const renderer = await stageRenderer();
  const error = await renderer
    .setScene({ ...sceneWith({ file }), assets: { texts: { [file]: code } } })
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ShaderError);
  expect(error.problems[0]).toEqual({ file, line: 3, column: 10, message: expect.stringContaining('missing') });
  expect(await renderer.renderImage({ width: 4, height: 4, samples: 1 })).toEqual(good);
});
