// Scenes and files whose pictures follow from their geometry.
import { Document, NodeIO } from '@gltf-transform/core';
import { KHRMaterialsVariants } from '@gltf-transform/extensions';
import { encode } from 'fast-png';

/** Looks down −z at a picture 4 units high. */
export const headOn = { position: [0, 0, 10], target: [0, 0, 0], orthoHeight: 4 };

export const unlit = (color) => ({ shading: 'unlit', color });

/** A red cube of side 1 at the origin, and a blue one behind it that a turn brings out. */
export const cubes = {
  camera: headOn,
  lines: false,
  objects: [
    { shape: 'box', scale: 0.5, material: unlit('#ff0000') },
    { shape: 'box', scale: 0.25, position: [0, 0, -1.5], material: unlit('#0000ff') },
  ],
};

/** A white matte square, 2 units a side, that faces the eye and one light. */
export const wall = {
  camera: headOn,
  background: '#0000ff',
  lights: [{ type: 'directional', direction: [0, 0, -1] }],
  lines: false,
  objects: [{ shape: 'box', material: { shading: 'lambert', color: '#ffffff' } }],
};

/** The 8-bit sRGB value of a linear one. */
export const srgb = (linear) => Math.round(255 * (1.055 * linear ** (1 / 2.4) - 0.055));

/** A square whose material gives off this colour, or this texture, whatever the light. */
export function squareObj({ glow = '0 1 0', texture = '' } = {}) {
  const corners = 'v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1';
  return {
    'square.obj': `mtllib square.mtl\n${corners}\nusemtl glow\nf 1/1 2/2 3/3 4/4\n`,
    'square.mtl': `newmtl glow\nKd 0 0 0\nKs 0 0 0\nKe ${texture ? `1 1 1\nmap_Ke ${texture}` : glow}\n`,
  };
}

export const flatPng = (rgb) => encode({ width: 1, height: 1, channels: 3, data: Uint8Array.from(rgb) });

/** A red square of side 1 that moves from x = −1 to x = 1 in two seconds. */
export function slidingGlb() {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, values) =>
    document.createAccessor().setBuffer(buffer).setType(type).setArray(Float32Array.from(values));
  const corners = [-1, -1, 1, -1, 1, 1, -1, -1, 1, 1, -1, 1].flatMap((value, i) =>
    i % 2 ? [value / 2, 0] : [value / 2],
  );
  const material = document.createMaterial('paint').setBaseColorFactor([1, 0, 0, 1]);
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', corners))
    .setMaterial(material);
  const node = document.createNode().setMesh(document.createMesh().addPrimitive(primitive));
  document.createScene().addChild(node);
  const sampler = document
    .createAnimationSampler()
    .setInput(accessor('SCALAR', [0, 2]))
    .setOutput(accessor('VEC3', [-1, 0, 0, 1, 0, 0]));
  const channel = document
    .createAnimationChannel()
    .setTargetNode(node)
    .setTargetPath('translation')
    .setSampler(sampler);
  document.createAnimation('slide').addSampler(sampler).addChannel(channel);
  return new NodeIO().writeBinary(document);
}

export async function slidingScene() {
  const objects = [{ file: 'slide.glb', overrides: { '*': { shading: 'unlit' } } }];
  return {
    'slide.json': JSON.stringify({ version: 1, samples: 2, camera: headOn, lines: false, objects }),
    'slide.glb': await slidingGlb(),
  };
}

/**
 * Three red cubes that share a material: "frame", of side 1, holds "left" and "right", of side 0.5, at x = ∓1.
 * In the variant "moss" they are green. With `bolts`, "frame" also holds that many tiny ones, far behind it.
 */
export function assemblyGlb(bolts = 0) {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor().setBuffer(buffer).setType(type).setArray(array);
  const corners = Array.from({ length: 24 }, (_, i) => ((Math.floor(i / 3) >> (i % 3)) & 1) - 0.5);
  const faces = ['0231', '4576', '0154', '2673', '0462', '1375'];
  const indices = faces.flatMap((face) => [0, 1, 2, 0, 2, 3].map((i) => Number(face[i])));
  const paint = (name, color) => document.createMaterial(name).setBaseColorFactor([...color, 1]);
  const variants = document.createExtension(KHRMaterialsVariants);
  const moss = variants
    .createMapping()
    .setMaterial(paint('green', [0, 1, 0]))
    .addVariant(variants.createVariant('moss'));
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', Float32Array.from(corners)))
    .setIndices(accessor('SCALAR', Uint16Array.from(indices)))
    .setMaterial(paint('red', [1, 0, 0]))
    .setExtension('KHR_materials_variants', variants.createMappingList().addMapping(moss));
  const mesh = document.createMesh().addPrimitive(primitive);
  const cube = (name, at, side) =>
    document.createNode(name).setMesh(mesh).setTranslation(at).setScale([side, side, side]);
  const frame = cube('frame', [0, 0, 0], 1);
  frame.addChild(cube('left', [-1, 0, 0], 0.5)).addChild(cube('right', [1, 0, 0], 0.5));
  for (let i = 0; i < bolts; i++) frame.addChild(cube(`bolt ${i}`, [0, 0, -2 - i / bolts], 0.001));
  document.createScene().addChild(frame);
  return new NodeIO().registerExtensions([KHRMaterialsVariants]).writeBinary(document);
}

export async function assemblyScene(bolts) {
  const objects = [{ file: 'assembly.glb', overrides: { '*': { shading: 'unlit' } } }];
  return {
    'assembly.json': JSON.stringify({ version: 1, samples: 1, camera: headOn, lines: { width: 1 }, objects }),
    'assembly.glb': await assemblyGlb(bolts),
  };
}
