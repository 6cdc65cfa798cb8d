import sharp from 'sharp';
import { expect, test } from 'vitest';
import { atCorners, load, near, png, RED, redPng } from '../support.ts';
import { glb } from './gltf-builder.ts';

const painted = (material, files = {}) => load({ ...glb((b) => b.square({ material: material(b) })), ...files });
const textured = (index, more = {}) => ({ pbrMetallicRoughness: { baseColorTexture: { index, ...more } } });
const glossy = (values) => ({ extensions: { KHR_materials_pbrSpecularGlossiness: values } });

test('the specification’s defaults hold, and only an unlit material has a shading', async () => {
  expect((await painted(() => ({}))).materialOf()).toEqual({
    color: [1, 1, 1],
    roughness: 1,
    metallic: 1,
    doubleSided: false,
  });
  const unlit = await painted(() => ({
    doubleSided: true,
    emissiveFactor: [1, 1, 1],
    extensions: { KHR_materials_unlit: {} },
  }));
  expect(unlit.materialOf()).toEqual({ shading: 'unlit', color: [1, 1, 1], doubleSided: true });
});

test('alpha counts only where the mode says so', async () => {
  const withMode = async (alphaMode) =>
    (
      await painted(() => ({ alphaMode, alphaCutoff: 0.2, pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 0.3] } }))
    ).materialOf();
  expect(await withMode(undefined)).not.toHaveProperty('opacity');
  expect(await withMode('MASK')).toMatchObject({ alphaMode: 'mask', alphaCutoff: 0.2, opacity: 0.3 });
  expect(await withMode('BLEND')).toMatchObject({ alphaMode: 'blend', opacity: 0.3 });
});

test.each(['png', 'jpeg', 'webp', 'avif'])('%s images, embedded, in a data URI and in a file', async (format) => {
  const image = await sharp(redPng).toFormat(format).toBuffer();
  for (const uri of [undefined, `data:image/png;base64,${image.toString('base64')}`, 'my%20image']) {
    const { imageOf } = await painted(
      (b) => {
        const source = b.add('images', uri ? { uri } : { bufferView: b.view(image) });
        return textured(
          b.add(
            'textures',
            /webp|avif/.test(format) ? { extensions: { [`EXT_texture_${format}`]: { source } } } : { source },
          ),
        );
      },
      { 'my image': image },
    );
    expect([...imageOf('colorMap').data]).toEqual(near(RED, -1));
  }
});

test('samplers and transforms carry over', async () => {
  const { materialOf } = await painted((b) => {
    const sampler = b.add('samplers', { wrapS: 33071, wrapT: 33648, magFilter: 9728, minFilter: 9729 });
    return textured(b.texture(redPng, { sampler }), {
      extensions: { KHR_texture_transform: { offset: [1, 2], rotation: Math.PI / 2, texCoord: 1 } },
    });
  });
  expect(materialOf().colorMap).toEqual({
    file: 'images[0]',
    wrap: ['clamp', 'mirror'],
    filter: 'nearest',
    mipmaps: false,
    uvSet: 1,
    offset: [1, 2],
    scale: [1, 1],
    rotation: 90,
  });
});

test('a third set of coordinates is used if the material asks for it', async () => {
  const { mesh, materialOf } = await load(
    glb((b) =>
      b.square({
        material: textured(b.texture(redPng), { texCoord: 2 }),
        attributes: { TEXCOORD_2: b.accessor('VEC2', Array(8).fill(0.5)) },
      }),
    ),
  );
  expect([atCorners(mesh, 'uvs')[0], materialOf().colorMap.uvSet]).toEqual([[0.5, 0.5], undefined]);
});

test('specular-glossiness keeps paint, and finds the colour of a metal', async () => {
  const converted = async (values) => (await painted(() => glossy(values))).materialOf();
  expect(await converted({ diffuseFactor: [1, 0, 0, 1], glossinessFactor: 0.75 })).toMatchObject({
    color: [1, 0, 0],
    metallic: 0,
    roughness: 0.25,
  });
  expect(await converted({ diffuseFactor: [0, 0, 0, 1], specularFactor: [1, 0.5, 0] })).toMatchObject({
    color: [1, 0.5, 0],
    metallic: 1,
  });

  const { imageOf } = await painted((b) =>
    glossy({
      diffuseTexture: { index: b.texture(png(2, 1, (x) => (x ? [0, 0, 0, 255] : RED))) },
      specularGlossinessTexture: { index: b.texture(png(2, 1, (x) => (x ? [255, 200, 0, 205] : [50, 50, 50, 55]))) },
    }),
  );
  expect([...imageOf('colorMap').data]).toEqual([...RED, 255, 200, 0, 255]);
  expect([1, 2, 5, 6].map((at) => imageOf('roughnessMetallicMap').data[at])).toEqual([200, 0, 50, 255]);
});

test('materials of one name stay apart', async () => {
  const { materialOf } = await load(
    glb((b) =>
      [0.25, 0.5].map((roughnessFactor) =>
        b.square({ material: { name: 'same', pbrMetallicRoughness: { roughnessFactor } } }),
      ),
    ),
  );
  expect([materialOf(0).roughness, materialOf(1).roughness]).toEqual([0.25, 0.5]);
});

test('glass is see-through', async () => {
  const { materialOf } = await painted(() => ({
    extensions: { KHR_materials_transmission: { transmissionFactor: 1 } },
  }));
  expect(materialOf()).toMatchObject({ alphaMode: 'blend', opacity: 0.25 });
});

test('glass is see-through just where its map says, whatever alpha an opaque material’s image has', async () => {
  const { materialOf, imageOf } = await painted((b) => ({
    pbrMetallicRoughness: { baseColorTexture: { index: b.texture(png(2, 1, () => [9, 8, 7, 0])) } },
    extensions: {
      KHR_materials_transmission: {
        transmissionFactor: 1,
        transmissionTexture: { index: b.texture(png(2, 1, (x) => [255 * x, 0, 0, 255])) },
      },
    },
  }));
  expect(materialOf()).toMatchObject({ alphaMode: 'blend', opacity: 1 });
  expect([...imageOf('colorMap').data]).toEqual([9, 8, 7, 255, 9, 8, 7, 64]);
});

test('a black material whose glowing map is lost turns grey', async () => {
  const { materialOf } = await painted((b) => ({
    pbrMetallicRoughness: { baseColorFactor: [0, 0, 0, 1] },
    emissiveFactor: [1, 1, 1],
    emissiveTexture: { index: b.add('textures', { source: b.add('images', { uri: 'gone.png' }) }) },
  }));
  expect(materialOf().color).toEqual([0.6, 0.6, 0.6]);
});

test.each([
  [
    (b) => b.add('textures', { source: b.add('images', { uri: 'gone.png' }) }),
    'a.glb: images[0]: cannot read texture "gone.png": no such file',
  ],
  [(b) => b.texture(Uint8Array.of(1, 2, 3, 4)), 'a.glb: images[0]: cannot decode the image'],
  [
    (b) => b.add('textures', { extensions: { ACME_texture_jpeg2000: { source: 0 } } }),
    'a.glb: textures[0]: has no image in a format',
  ],
])('missing texture %# is a warning, and leaves no glow', async (texture, warning) => {
  const { warnings, materialOf } = await painted((b) => ({
    emissiveFactor: [1, 1, 1],
    emissiveTexture: { index: texture(b) },
  }));
  expect(warnings).toEqual([expect.stringContaining(warning)]);
  expect(materialOf().emissive).toBeUndefined();
});
