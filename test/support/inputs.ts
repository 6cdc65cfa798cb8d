// Small inputs for the tests of the command line and the package, and ways to read what comes out.
import { readFileSync } from 'node:fs';
import { Document, NodeIO } from '@gltf-transform/core';
import { KHRDracoMeshCompression, KHRLightsPunctual } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { decode, encode } from 'fast-png';

/** An OBJ box about the origin. */
export function boxObj(size = [1, 1, 1]) {
  const corners = Array.from({ length: 8 }, (_, i) => size.map((side, axis) => (((i >> axis) & 1) - 0.5) * side));
  const faces = ['1 3 4 2', '5 6 8 7', '1 2 6 5', '3 7 8 4', '1 5 7 3', '2 4 8 6'];
  return [...corners.map((xyz) => `v ${xyz.join(' ')}`), ...faces.map((face) => `f ${face}`), ''].join('\n');
}

export const solidPng = (rgba: number[]) => encode({ width: 1, height: 1, data: Uint8Array.from(rgba), channels: 4 });

/** A square that faces +z, with a material library and a green texture. */
export const texturedSquare = {
  'square.obj': 'mtllib square.mtl\nusemtl m\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nf 1/1 2/1 3/1 4/1\n',
  'square.mtl': 'newmtl m\nKd 1 1 1\nmap_Kd square.png\n',
  'square.png': solidPng([0, 255, 0, 255]),
};

/**
 * A GLB of a white unit square that faces +z. Its clips, "slide" and "rise", move it from −1 to 1 along x or y in one
 * second. Its camera, "front", is orthographic and 4 units high. Its light is red.
 */
export function movingSquare() {
  const document = new Document();
  const buffer = document.createBuffer();
  const floats = (type, values) =>
    document.createAccessor().setType(type).setArray(new Float32Array(values)).setBuffer(buffer);
  const corners = [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0].map((x) => x / 2);
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', floats('VEC3', corners))
    .setMaterial(document.createMaterial('white').setMetallicFactor(0));
  const square = document.createNode('square').setMesh(document.createMesh().addPrimitive(primitive));
  for (const [name, keys] of Object.entries({ slide: [-1, 0, 0, 1, 0, 0], rise: [0, -1, 0, 0, 1, 0] })) {
    const sampler = document.createAnimationSampler().setInput(floats('SCALAR', [0, 1]));
    const channel = document.createAnimationChannel().setTargetNode(square).setTargetPath('translation');
    sampler.setOutput(floats('VEC3', keys));
    document.createAnimation(name).addSampler(sampler).addChannel(channel.setSampler(sampler));
  }
  const camera = document.createCamera('front').setType('orthographic').setXMag(2).setYMag(2);
  const light = document.createExtension(KHRLightsPunctual).createLight().setType('directional').setColor([1, 0, 0]);
  const eye = document.createNode().setTranslation([0, 0, 5]).setCamera(camera);
  document.createScene().addChild(square).addChild(eye.setExtension('KHR_lights_punctual', light));
  return new NodeIO().registerExtensions([KHRLightsPunctual]).writeBinary(document);
}

/** The same square, compressed with Draco. */
export async function dracoSquare() {
  const io = new NodeIO()
    .registerExtensions([KHRDracoMeshCompression, KHRLightsPunctual])
    .registerDependencies({ 'draco3d.encoder': await draco.createEncoderModule() });
  const document = await io.readBinary(await movingSquare());
  const indices = document.createAccessor().setArray(Uint16Array.of(0, 1, 2, 3, 4, 5));
  const [buffer] = document.getRoot().listBuffers();
  document.getRoot().listMeshes()[0].listPrimitives()[0].setIndices(indices.setBuffer(buffer));
  document.createExtension(KHRDracoMeshCompression).setRequired(true);
  return io.writeBinary(document);
}

/** Reads a PNG, from its path or its bytes, with another library than the one that wrote it. */
export function readPng(source: string | Uint8Array) {
  const png = decode(typeof source === 'string' ? readFileSync(source) : source);
  const { width, height, channels, data } = png;
  const at = (x, y) => [...data.subarray((y * width + x) * channels, (y * width + x + 1) * channels)];
  /** How many pixels pass `test`, and the box around them, whose right and bottom lie just outside. */
  const where = (test = ([, , , alpha]) => alpha > 127) => {
    const box = { count: 0, left: width, top: height, right: 0, bottom: 0 };
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        if (!test(at(x, y))) continue;
        box.count++;
        [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x + 1)];
        [box.top, box.bottom] = [Math.min(box.top, y), y + 1];
      }
    }
    return { ...box, width: box.right - box.left, height: box.bottom - box.top };
  };
  return { ...png, at, where };
}

export const isInk = ([r, g, b, alpha = 255]: number[]) => Math.max(r, g, b) < 60 && alpha > 200;
