// Loads files that are made in code, and reads what comes out.
import { encode } from 'fast-png';
import { expect } from 'vitest';
import { loadScene } from '../../src/loaders/load-scene.ts';
import { decoders } from '../../src/node/decoders.ts';
import { decodeImage } from '../../src/node/images.ts';
import { measureScene } from '../../src/scene/measure.ts';
import { InkpassError } from '../../src/util/errors.ts';

export const bytesOf = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);
export const asBytes = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, file]) => [name, bytesOf(file)]));

/** Loads the first of `files`, unless `input` names another. */
export async function load(files, { input = Object.keys(files)[0], ...options } = {}) {
  const scene = await loadScene(input, { files: asBytes(files), decodeImage, decoders, ...options });
  const [model] = Object.values(scene.assets.models);
  const parts = model?.nodes.flatMap((node) => node.parts ?? []) ?? [];
  const materialOf = (part = 0) => model.materials[parts[part].material];
  const imageOf = (slot, part = 0) => model.images[materialOf(part)[slot].file];
  return {
    ...measureScene(scene),
    scene,
    model,
    parts,
    mesh: parts[0]?.mesh,
    warnings: scene.warnings,
    materialOf,
    imageOf,
  };
}

/** The message of the refusal. */
export async function refusal(files, options = {}) {
  const error = await load(files, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InkpassError);
  return error.message;
}

export const near = (values, digits = 5) => Array.from(values, (x) => expect.closeTo(x, digits));

/** An attribute's values at each corner of each triangle. */
export function atCorners(mesh, name) {
  const width = (mesh[name].length * 3) / mesh.positions.length;
  return Array.from(mesh.indices, (i) => [...mesh[name].subarray(i * width, (i + 1) * width)]);
}

/** For each triangle, the unit normal that its winding gives. */
export function windings(mesh) {
  const points = atCorners(mesh, 'positions');
  return Array.from({ length: points.length / 3 }, (_, i) => {
    const [u, v] = [1, 2].map((k) => points[i * 3 + k].map((x, axis) => x - points[i * 3][axis]));
    const n = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    return n.map((x) => x / Math.hypot(...n));
  });
}

export const pixels = (width, height, texel) =>
  Uint8Array.from(Array.from({ length: width * height }, (_, i) => texel(i % width, Math.floor(i / width))).flat());
export const png = (width, height, texel) => encode({ width, height, channels: 4, data: pixels(width, height, texel) });
export const RED = [255, 0, 0, 255];
export const redPng = png(1, 1, () => RED);

/** A cube of side 1.5, whose area is 13.5. */
export const cube = {
  points: Array.from({ length: 8 }, (_, i) => [0, 1, 2].map((axis) => ((i >> axis) & 1) * 1.5)),
  quads: [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 4, 6, 2],
    [1, 3, 7, 5],
  ],
};
export const cubeTriangles = cube.quads.flatMap(([a, b, c, d]) => [
  [a, b, c],
  [a, c, d],
]);
export const isCube = { triangles: 12, area: expect.closeTo(13.5, 5), warnings: [] };

export const toObj = (points, faces) =>
  [...points.map((p) => `v ${p.join(' ')}\n`), ...faces.map((face) => `f ${face.map((i) => i + 1).join(' ')}\n`)].join(
    '',
  );
export const cubeObj = toObj(cube.points, cube.quads);

export const squareObj = (library = 'a.mtl', material = 'paint') =>
  `mtllib ${library}\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl ${material}\nf 1/1 2/2 3/3 4/4\n`;

export const cubeStl = (name = 'cube') => {
  const facet = (triangle) =>
    `facet normal 0 0 0\n outer loop\n${triangle.map((i) => `  vertex ${cube.points[i].join(' ')}\n`).join('')} endloop\nendfacet\n`;
  return `solid ${name}\n${cubeTriangles.map(facet).join('')}endsolid ${name}\n`;
};

export function binaryCubeStl(header = '', spare = (_facet) => 0) {
  const bytes = Buffer.alloc(84 + 50 * 12);
  bytes.write(header, 'latin1');
  bytes.writeUInt32LE(12, 80);
  for (const [facet, triangle] of cubeTriangles.entries()) {
    for (const [i, x] of triangle.flatMap((corner) => cube.points[corner]).entries())
      bytes.writeFloatLE(x, 96 + facet * 50 + i * 4);
    bytes.writeUInt16LE(spare(facet), 132 + facet * 50);
  }
  return bytes;
}

/** `elements` has, by name, the properties as the header spells them, and rows of values. A list is an array. */
export function ply(format, elements, comment = 'made in code') {
  const header = ['ply', `format ${format} 1.0`, `comment ${comment}`];
  const body = [];
  const WRITERS = {
    uchar: ['UInt8', 1],
    short: ['Int16', 2],
    int: ['Int32', 4],
    float: ['Float', 4],
    double: ['Double', 8],
  };
  const binary = (type, value) => {
    const [name, size] = WRITERS[type];
    const bytes = Buffer.alloc(size);
    bytes[`write${name}${size === 1 ? '' : format.includes('big') ? 'BE' : 'LE'}`](value);
    return bytes;
  };
  for (const [name, { properties, rows }] of Object.entries(elements)) {
    header.push(`element ${name} ${rows.length}`, ...properties.map((property) => `property ${property}`));
    for (const row of rows) {
      const typed = row.flatMap((value, i) => {
        const [first, lengthType, itemType] = properties[i].split(' ');
        return first === 'list'
          ? [[lengthType, value.length], ...value.map((item) => [itemType, item])]
          : [[first, value]];
      });
      if (format === 'ascii') body.push(Buffer.from(`${typed.map(([, value]) => value).join(' ')}\n`));
      else body.push(...typed.map(([type, value]) => binary(type, value)));
    }
  }
  return Buffer.concat([Buffer.from(`${header.join('\n')}\nend_header\n`), ...body]);
}

export const XYZ = ['float x', 'float y', 'float z'];
export const cubePly = (format) =>
  ply(format, {
    vertex: { properties: XYZ, rows: cube.points },
    face: { properties: ['list uchar int vertex_indices'], rows: cube.quads.map((quad) => [quad]) },
  });

export const hdr = (size, bytes) =>
  Buffer.concat([Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n${size}\n`), Buffer.from(bytes)]);
export const sceneFile = (scene) => JSON.stringify({ version: 1, objects: [], ...scene });

/** Of 2 × 2 pixels. `palette` is BGR. */
export const tga = (kind, bits, flags, data, palette = []) =>
  Uint8Array.of(
    0,
    Number(palette.length > 0),
    kind,
    0,
    0,
    palette.length / 3,
    0,
    24,
    0,
    0,
    0,
    0,
    2,
    0,
    2,
    0,
    bits,
    flags,
    ...palette,
    ...data,
  );

/** Two pixels wide. `palette` is BGR and a spare byte. */
export function bmp(bits, height, data, palette = []) {
  const header = Int32Array.of(0, 0, 54 + palette.length, 40, 2, height, 1 + (bits << 16), 0, 0, 0, 0, 0, 0);
  return Uint8Array.of(66, 77, ...new Uint8Array(header.buffer), ...palette, ...data);
}
