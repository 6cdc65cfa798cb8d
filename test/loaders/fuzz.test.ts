// Damaged files give a sound scene or a clear error. FUZZ_RUNS and FUZZ_SEED make a longer or another search.
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { checkValue } from '../../src/scene/parse.ts';
import { materialSchema } from '../../src/scene/schema/material.ts';
import { InkpassError } from '../../src/util/errors.ts';
import { GltfBuilder, packedCube } from './formats/gltf-builder.ts';
import {
  asBytes,
  binaryCubeStl,
  bmp,
  bytesOf,
  cubeObj,
  cubePly,
  cubeStl,
  hdr,
  load,
  RED,
  redPng,
  sceneFile,
  squareObj,
  tga,
} from './support.ts';

const settings = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 150),
  endOnFailure: true,
};
const decodeImage = async () => ({ width: 1, height: 1, data: Uint8Array.from(RED) });

function expectSound({ nodes, materials = {}, images, skins }) {
  for (const [i, { parent = -1, parts = [], skin, translation = [], rotation = [], scale = [] }] of nodes.entries()) {
    expect(parent < i && [...translation, ...rotation, ...scale].every(Number.isFinite)).toBe(true);
    for (const { mesh } of parts) {
      const count = mesh.positions.length / 3;
      expect(mesh.indices.length % 3 === 0 && mesh.indices.every((index) => index < count)).toBe(true);
      for (const [name, width] of Object.entries({ positions: 3, normals: 3, uvs: 2, uvs1: 2, colors: 4 })) {
        if (mesh[name])
          expect(mesh[name].length === count * width && mesh[name].every(Number.isFinite), name).toBe(true);
      }
      if (skin !== undefined) expect(mesh.joints?.every((joint) => joint < skins[skin].joints.length)).not.toBe(false);
    }
  }
  for (const material of Object.values(materials)) {
    checkValue(materialSchema, material, 'a loaded material');
    for (const { file } of Object.values(material)) if (file) expect(images[file]).toBeDefined();
  }
}

async function survives(files) {
  const outcome = await load(files, { decodeImage }).catch((error) => {
    if (!(error instanceof InkpassError)) throw error;
    expect(
      Object.keys(files).some((name) => error.message.startsWith(name)),
      error.message,
    ).toBe(true);
  });
  if (outcome?.model) expectSound(outcome.model);
}

const WORDS = [
  '\n',
  '\r',
  ' ',
  '\\\n',
  '/',
  '#',
  '-',
  '0',
  '-1',
  '1e99',
  '1e-99',
  '4294967295',
  'nan',
  ',',
  '\0',
  '\xff\xff\xff\x7f',
  '\xff\xfe',
  '"',
  'f 1 2 3\n',
  '__proto__',
];
const edit = fc.record({
  kind: fc.nat(5),
  at: fc.noBias(fc.nat(1e6)),
  span: fc.nat(24),
  byte: fc.noBias(fc.nat(255)),
  word: fc.constantFrom(...WORDS),
});

function damage(file, edits) {
  return edits.reduce((bytes, { kind, at: place, span, byte, word }) => {
    const at = place % (bytes.length + 1);
    const splice = (removed, added) =>
      Buffer.concat([bytes.subarray(0, at), Buffer.from(added, 'latin1'), bytes.subarray(at + removed)]);
    if (kind === 0) return splice(span > 20 ? Infinity : span, '');
    if (kind === 1) return splice(0, bytes.subarray(at, at + span));
    if (kind === 2) return splice(0, word);
    return kind === 3 ? splice(word.length, word) : splice(1, [byte]);
  }, bytesOf(file));
}

function richGltf() {
  const b = new GltfBuilder();
  const index = b.texture(redPng, { sampler: b.add('samplers', { wrapS: 33071 }) });
  const map = {
    index,
    texCoord: 0,
    extensions: { KHR_texture_transform: { offset: [0, 1], rotation: 1, scale: [2, 2] } },
  };
  const sparse = {
    count: 1,
    indices: { bufferView: b.view(Uint8Array.of(1)), componentType: 5121 },
    values: { bufferView: b.view(Float32Array.of(0, 0, 1)) },
  };
  const joint = b.add('nodes', {
    matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 2, 3, 1],
    camera: 0,
    extensions: { KHR_lights_punctual: { light: 0 } },
  });
  const skinned = b.square({
    material: {
      alphaMode: 'MASK',
      alphaCutoff: 0.5,
      normalTexture: { index, scale: 1 },
      emissiveFactor: [1, 0, 0],
      pbrMetallicRoughness: { baseColorTexture: map, roughnessFactor: 1 },
    },
    attributes: {
      JOINTS_0: b.accessor('VEC4', new Uint8Array(16)),
      WEIGHTS_0: b.accessor('VEC4', new Uint8Array(16).fill(64), { normalized: true }),
      COLOR_0: b.accessor('VEC3', Array(12).fill(1)),
    },
    primitive: {
      mode: 4,
      targets: [{ POSITION: b.add('accessors', { type: 'VEC3', componentType: 5126, count: 4, sparse }) }],
    },
    node: {
      children: [joint],
      weights: [0.5],
      skin: b.add('skins', { joints: [joint], inverseBindMatrices: b.accessor('MAT4', Array(16).fill(1)) }),
    },
  });
  const instanced = b.square({
    material: {
      extensions: {
        KHR_materials_pbrSpecularGlossiness: {
          diffuseTexture: map,
          specularGlossinessTexture: { index },
          glossinessFactor: 1,
        },
      },
    },
    attributes: { NORMAL: b.accessor('VEC3', Array(12).fill(1)) },
    node: {
      rotation: [0, 0, 0, 1],
      extensions: { EXT_mesh_gpu_instancing: { attributes: { SCALE: b.accessor('VEC3', [1, 2, 3]) } } },
    },
  });
  b.animate(skinned, 'weights', [0, 1], [0, 1]);
  Object.assign(b.json, {
    scene: 0,
    scenes: [{ nodes: [skinned, instanced] }],
    cameras: [{ type: 'perspective', perspective: { yfov: 1 } }],
    extensionsUsed: ['KHR_lights_punctual'],
    extensions: { KHR_lights_punctual: { lights: [{ type: 'spot', intensity: 9, spot: { outerConeAngle: 1 } }] } },
  });
  return b;
}

const mtl =
  'newmtl paint\nKd 1 0.5 0\nKs 1 1 1\nKe 1 0 0\nNs 10\nTr 0.2\nPr 0.5\nmap_Kd -s 1 2 1 -o 0 0.5 -clamp on r.png\nmap_d r.png\nbump -bm 2 r.png\n';
const obj = `${squareObj()}o two\ng a\ns 1\nv 0 0 1 1 0 0\nvn 0 0 1\nf 1//1 2//1 -1//1\nf 1 3 2 5 4\n`;
const scene = sceneFile({
  camera: { position: [0, 1, 2], fov: 30 },
  environment: { file: 'r.png' },
  lights: [{ type: 'point', position: [0, 0, 1] }],
  materials: { m: { color: '#ff0000', colorMap: { file: 'r.png' } } },
  objects: [{ file: 'a.obj', material: 'm', scale: [1, 2, 3] }],
  lines: { width: 2 },
});
const others = { 'a.obj': obj, 'a.mtl': mtl, 'r.png': redPng };

/** Files, of which the first is loaded and the second named is damaged. */
const samples = {
  OBJ: [others, 'a.obj'],
  'OBJ in UTF-16': [{ 'a.obj': Buffer.from(`\uFEFF${cubeObj}`, 'utf16le') }, 'a.obj'],
  MTL: [others, 'a.mtl'],
  'an image’s header': [others, 'r.png'],
  TGA: [
    { ...others, 'a.mtl': 'newmtl paint\nmap_Kd r.tga', 'r.tga': tga(10, 24, 0, [0x81, 1, 2, 3, 1, 4, 5, 6, 7, 8, 9]) },
    'r.tga',
  ],
  BMP: [{ ...others, 'r.png': bmp(24, 2, Array(16).fill(7)) }, 'r.png'],
  'text STL': [{ 'a.stl': cubeStl() }, 'a.stl'],
  'binary STL': [{ 'a.stl': binaryCubeStl('COLOR=abcd', (facet) => facet) }, 'a.stl'],
  'text PLY': [{ 'a.ply': cubePly('ascii') }, 'a.ply'],
  'binary PLY': [{ 'a.ply': cubePly('binary_little_endian') }, 'a.ply'],
  GLB: [{ 'a.glb': richGltf().glb() }, 'a.glb'],
  'a glTF buffer': [{ 'a.gltf': richGltf().text('a.bin'), 'a.bin': richGltf().data }, 'a.bin'],
  Draco: [{ 'a.glb': await packedCube('draco') }, 'a.glb'],
  meshopt: [{ 'a.glb': await packedCube('meshopt') }, 'a.glb'],
  zip: [{ 'a.zip': zipSync(asBytes(others), { mtime: '2020-01-01' }) }, 'a.zip'],
  Radiance: [
    {
      's.json': sceneFile({ environment: 'a.hdr' }),
      'a.hdr': hdr('-Y 2 +X 8', [2, 2, 0, 8, 2, 1, 2, 134, 9, 136, 0, 136, 0, 136, 137, 5, 0, 0, 136, 1, 1, 1, 7]),
    },
    'a.hdr',
  ],
  'a scene file': [{ 's.json': scene, ...others }, 's.json'],
};

test.each(Object.entries(samples))('damaged bytes in %s', async (_, [files, name]) => {
  await load(files, { decodeImage });
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) =>
    survives({ ...files, [name]: damage(files[name], edits) }),
  );
  await fc.assert(property, settings);
});

const VALUES = [
  undefined,
  null,
  true,
  -1,
  0,
  1,
  2,
  3,
  5,
  0.5,
  255,
  5126,
  5121,
  1e9,
  1e17,
  1e300,
  '',
  'VEC4',
  'MAT3',
  'constructor',
  [],
  [0],
  [[]],
  {},
  { length: 1 },
];
const placesIn = (value) =>
  value && typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
    : [];

test.each([
  ['a.gltf', richGltf().text()],
  ['s.json', scene],
])('wrong values in %s', async (name, text) => {
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat(1e6)), fc.noBias(fc.constantFrom(...VALUES))), {
    minLength: 1,
    maxLength: 2,
  });
  const property = fc.asyncProperty(changes, (list) => {
    const json = JSON.parse(text);
    const places = placesIn(json);
    for (const [at, value] of list) {
      const [holder, key] = places[at % places.length];
      holder[key] = structuredClone(value);
    }
    return survives({ [name]: JSON.stringify(json), ...others });
  });
  await fc.assert(property, { ...settings, numRuns: settings.numRuns * 3 });
});
