// Damaged files give a sound scene or a clear error. FUZZ_RUNS and FUZZ_SEED make a longer or another search.
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { reporterFor } from '../../src/loaders/decoders/reporter.ts';
import { headerReaders } from '../../src/loaders/formats/assimp/headers.ts';
import { Part21 } from '../../src/loaders/formats/cad/part21.ts';
import { readProductStructure } from '../../src/loaders/formats/cad/product-structure.ts';
import { checkValue } from '../../src/scene/check.ts';
import { materialSchema } from '../../src/scene/schema/material.ts';
import { memo } from '../../src/util/cache.ts';
import { InkpassError } from '../../src/util/errors.ts';
import { meshXml, modelXml, paintedModel, threeMf } from './formats/3mf-builder.ts';
import { collada, fbx, threeDs } from './formats/assimp-builder.ts';
import { assemblyStep } from './formats/cad-builder.ts';
import { GltfBuilder, packedCube } from './formats/gltf-builder.ts';
import { dds } from './images/compressed-builder.ts';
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

/** A thread for each of hundreds of files would take longer than reading them. */
const decoders = {
  run: (script, job) =>
    new Promise((postMessage) => {
      const self = { postMessage };
      memo(scripts, script, () => new Function('self', script))(self);
      self.onmessage({ data: job });
    }),
};
const scripts = new Map();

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
  const outcome = await load(files, { decodeImage, decoders }).catch((error) => {
    if (!(error instanceof InkpassError) || error.message.includes('decoder failed')) throw error;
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
  DDS: [{ ...others, 'r.png': dds(5, 4, 77, Array(32).fill(99)) }, 'r.png'],
  OFF: [
    {
      'a.off':
        'CNOFF\n4 3 0\n0 0 0 0 0 1 1 0 0\n1 0 0 0 0 1\n1 1 0 0 0 1\n0 1 0 0 0 1\n4 0 1 2 3 255 0 0\n2 0 2\n1 3\n',
    },
    'a.off',
  ],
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

const edits = fc.array(edit, { minLength: 1, maxLength: 4 });

const project = {
  '3D/3dmodel.model': modelXml(
    `<object id="1"><components><component objectid="1" p:path="/b.model" transform="1 0 0 1 1 0 0 0 1 0 0 5"/></components></object>
    <object id="2">${meshXml(
      undefined,
      [
        [0, 1, 2],
        [1, 2, 3],
      ],
      () => 'paint_color="88083"',
    )}</object>`,
    '<item objectid="1" transform="0 1 0 -1 0 0 0 0 2 1 2 3"/><item objectid="2"/>',
  ),
  'b.model': paintedModel,
  'Metadata/model_settings.config': `<config><object id="1"><part id="1"><metadata key="extruder" value="2"/></part></object>
    <object id="2"><volume firstid="0" lastid="0"/><volume firstid="1" lastid="1"/></object></config>`,
};

test.each(Object.keys(project))('damaged XML in a 3MF’s %s', (name) =>
  fc.assert(
    fc.asyncProperty(edits, (list) => {
      const parts = { ...project, '3D/Textures/a b.png': redPng, [name]: damage(project[name], list) };
      return survives({ 'a.3mf': threeMf('', parts) });
    }),
    settings,
  ),
);

const structureOf = (bytes, reporter) => {
  const { products = [] } = readProductStructure(new Part21(bytes, reporter)) ?? {};
  for (const [, { children }] of products)
    for (const { matrix } of children) expect(matrix.every(Number.isFinite)).toBe(true);
};

test.each([
  ['STEP’s product structure', assemblyStep('inch'), structureOf],
  ['FBX’s settings', fbx(), headerReaders.fbx],
  [
    'binary FBX’s settings',
    'Kaydara FBX Binary  \0\x1a\0\x50\x20\0\0S\x06\0\0\0UpAxisS\0\0\0\0S\0\0\0\0S\0\0\0\0I\x02\0\0\0 and more',
    headerReaders.fbx,
  ],
  ['COLLADA', collada(), headerReaders.dae],
  ['3DS', threeDs(), headerReaders['3ds']],
])('what is read ahead of a decoder survives damage: %s', (_, file, read) =>
  fc.assert(
    fc.property(edits, (list) => {
      try {
        read(damage(file, list), reporterFor('a', new Set()));
      } catch (error) {
        if (!(error instanceof InkpassError)) throw error;
      }
    }),
    settings,
  ),
);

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
