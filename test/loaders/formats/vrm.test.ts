import { expect, test } from 'vitest';
import { decodeSrgb } from '../../../src/scene/color.ts';
import { resolveSettings } from '../../../src/scene/resolve.ts';
import { load, near, redPng } from '../support.ts';
import { glb } from './gltf-builder.ts';

const node = { translation: [0, 0, -1] };

test('VRM 1.0: MToon wins over unlit, and yields to a style that is asked for', async () => {
  const { materialOf, warnings, bounds, scene } = await load(
    glb((b, json) => {
      const map = { index: b.texture(redPng) };
      const mtoon = {
        shadeColorFactor: [0.1, 0.2, 0.3],
        shadeMultiplyTexture: map,
        shadingShiftTexture: { ...map, scale: 0.5 },
        matcapTexture: map,
        outlineWidthMode: 'screenCoordinates',
        outlineWidthFactor: 0.002,
      };
      const extensions = {
        KHR_materials_unlit: {},
        VRMC_materials_mtoon: mtoon,
        VRMC_materials_hdr_emissiveMultiplier: { emissiveMultiplier: 2 },
      };
      b.square({ material: { name: 'skin', emissiveFactor: [1, 0, 0], extensions }, node });
      json.extensionsUsed = [...Object.keys(extensions), 'VRMC_vrm', 'VRMC_springBone'];
    }),
  );
  const map = { file: 'images[0]' };
  expect(materialOf()).toMatchObject({
    shading: 'mtoon',
    shadeColor: [0.1, 0.2, 0.3],
    shadeMap: map,
    shadingShiftMap: map,
    shadingShiftScale: 0.5,
    matcapMap: map,
    emissive: [2, 0, 0],
    vertexColors: false,
    lines: { width: '0.2000%', creases: false },
  });
  expect([warnings, bounds.max[2]]).toEqual([[], -1]);
  const { shading, lines } = resolveSettings({ ...scene, style: 'manga' }).material(0, 'skin');
  expect([shading, lines]).toEqual(['halftone', undefined]);
});

test('VRM 0.x is turned to face +z, and its materials are converted', async () => {
  const { materialOf, warnings, bounds } = await load(
    glb((b, json) => {
      const index = b.texture(redPng);
      b.square({ material: { name: 'hair' }, node: { ...node, skin: -1 }, attributes: { TANGENT: -1 } });
      b.square({ material: { name: 'eye' }, node });
      const hair = {
        shader: 'VRM/MToon',
        floatProperties: {
          _ShadeShift: -0.2,
          _ShadeToony: 0.5,
          _OutlineWidthMode: 1,
          _OutlineWidth: 0.3,
          _CullMode: 0,
          _Cutoff: 0.3,
        },
        vectorProperties: { _Color: [0.5, 1, 1, 1], _ShadeColor: [0, 0.5, 0, 1], _MainTex: [0.1, 0.25, 1, 0.5] },
        textureProperties: { _MainTex: index, _SphereAdd: index, _BumpMap: -1 },
        keywordMap: { _ALPHATEST_ON: true },
      };
      json.extensions = { VRM: { materialProperties: [hair, { shader: 'VRM/UnlitTransparent' }] } };
      json.extensionsUsed = ['VRM'];
    }),
  );
  expect([warnings, bounds.max[2]]).toEqual([[], expect.closeTo(1, 6)]);
  const hair = materialOf(0);
  expect(hair).toMatchObject({
    shading: 'mtoon',
    color: near([decodeSrgb(0.5), 1, 1]),
    shadeColor: near([0, decodeSrgb(0.5), 0]),
    colorMap: { offset: [0.1, 0.25], scale: [1, 0.5] },
    alphaMode: 'mask',
    alphaCutoff: 0.3,
    doubleSided: true,
    outlineLightingMix: 0,
    lines: { width: { world: 0.003 } },
  });
  // In 0.x, the shade ends at N·L = −0.2, and the light is full from halfway between that and 1.
  const edges = [hair.shadingToony - 1, 1 - hair.shadingToony].map((level) => level - hair.shadingShift);
  expect([edges, hair.matcapMap]).toEqual([near([-0.2, 0.4]), { file: 'images[0]' }]);
  expect(materialOf(1)).toMatchObject({ shading: 'unlit', alphaMode: 'blend' });
});
