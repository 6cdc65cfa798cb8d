// Each of these files is small, and would take gigabytes or for ever if it were believed.
import { zipSync } from 'fflate';
import sharp from 'sharp';
import { expect, test, vi } from 'vitest';
import { imageSize } from '../../src/loaders/images/image-size.ts';
import { limits } from '../../src/util/limits.ts';
import { glb } from './formats/gltf-builder.ts';
import { bytesOf, cubeObj, load, png, RED, redPng, refusal, squareObj, toObj } from './support.ts';

const zeros = (b, type, count) => b.add('accessors', { type, componentType: 5126, count });
const withNodes = (nodes) => glb((_, json) => Object.assign(json, { nodes }));
const chain = (length) => withNodes(Array.from({ length }, (_, i) => ({ children: i + 1 < length ? [i + 1] : [] })));

test.each([
  [
    'triangles',
    glb((b) => b.square({ primitive: { indices: zeros(b, 'SCALAR', 3e9) } })),
    /primitives\[0\]: has 1,000,000,000 triangles, and the limit is 30,000,000/,
  ],
  ['vertices', glb((b) => b.square({ attributes: { POSITION: zeros(b, 'VEC3', 2e9) } })), /2,000,000,000 vertices/],
  [
    'zeros',
    glb((b) => zeros(b, 'MAT4', 1e7)),
    /accessors\[0\]: declares 640000000 bytes, which is more than the file can hold/,
  ],
  [
    'instances',
    glb((b) =>
      b.square({ node: { extensions: { EXT_mesh_gpu_instancing: { attributes: { SCALE: zeros(b, 'VEC3', 1e8) } } } } }),
    ),
    /100,000,000 objects and instances/,
  ],
  [
    'meshopt',
    glb((b) =>
      b.view(new Uint8Array(8), {
        extensions: {
          EXT_meshopt_compression: { buffer: 0, byteLength: 8, byteStride: 16, count: 1e9, mode: 'ATTRIBUTES' },
        },
      }),
    ),
    /bufferViews\[0\]: declares 16000000000 bytes/,
  ],
  ['a node that is its own child', withNodes([{ children: [0] }]), /nodes\[0\]: .*cycle/],
  [
    'a cycle apart from the scene',
    withNodes([{}, {}, { children: [3] }, { children: [2, 1] }]),
    /nodes\[[23]\]: .*cycle/,
  ],
  ['a cycle under a root', withNodes([{ children: [1] }, { children: [2] }, { children: [1] }]), /nodes\[1\]: .*cycle/],
  ['depth', chain(limits.nodeDepth + 1), /nodes\[1000\]: has 1,001 levels of nodes/],
])('glTF: %s', async (_, files, message) => expect(await refusal(files)).toMatch(message));

test('nodes may nest as deep as the limit', async () => {
  expect((await load(chain(limits.nodeDepth))).model.nodes).toHaveLength(limits.nodeDepth);
});

test('a file past the size limit is not read', async () => {
  const blob = { size: limits.fileBytes + 1, arrayBuffer: vi.fn() };
  expect(await refusal({ 'a.obj': blob })).toBe('a.obj: has 1,073,741,825 bytes, and the limit is 1,073,741,824');
  expect(blob.arrayBuffer).not.toHaveBeenCalled();
});

test('an archive is held to the sizes that it declares', async () => {
  const declaring = (size) => {
    const bytes = Buffer.from(zipSync({ 'a.obj': bytesOf(cubeObj + ' '.repeat(1e6)) }));
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
    return { 'a.zip': bytes };
  };
  expect(await refusal(declaring(4e9))).toBe(
    'a.zip: has 4,000,000,000 bytes when unpacked, and the limit is 2,147,483,648',
  );
  expect(await refusal(declaring(1e9))).toMatch(/cannot hold the size that it declares/);
  expect(await refusal(declaring(100))).toMatch(/unpacks to more than it declares/);
});

test('a huge texture is a warning, and is never decoded', async () => {
  const huge = Buffer.from(redPng);
  huge.writeUInt32BE(100_000, 16);
  const decodeImage = vi.fn();
  const { warnings } = await load(
    { 'a.obj': squareObj(), 'a.mtl': 'newmtl paint\nmap_Kd a.png', 'a.png': huge },
    { decodeImage },
  );
  expect(warnings).toEqual(['a.png: has 100,000 pixels a side, and the limit is 16,384']);
  expect(decodeImage).not.toHaveBeenCalled();
});

test('so is one texture too many', async () => {
  const largest = Buffer.from(redPng);
  for (const at of [16, 20]) largest.writeUInt32BE(limits.textureSize, at);
  const decodeImage = vi.fn(async () => ({ width: 1, height: 1, data: Uint8Array.from(RED) }));
  const files = glb((b) =>
    Array.from({ length: 5 }, () =>
      b.square({ material: { pbrMetallicRoughness: { baseColorTexture: { index: b.texture(largest) } } } }),
    ),
  );
  expect((await load(files, { decodeImage })).warnings).toEqual([
    expect.stringMatching(/images\[4\].* pixels of images/),
  ]);
  expect(decodeImage).toHaveBeenCalledTimes(4);
});

test('an image’s size is read from its header', async () => {
  const image = (alpha) => sharp(png(300, 7, () => [0, 0, 0, alpha]));
  const forms = [
    image(255).png(),
    image(255)
      .jpeg()
      .withExif({ IFD0: { Make: 'a' } }),
    image(255).jpeg({ progressive: true }),
    image(255).gif(),
    image(255).removeAlpha().webp(),
    image(9).webp(),
    image(9).webp({ lossless: true }),
  ];
  for (const form of forms) expect(imageSize(await form.toBuffer())).toEqual([300, 7]);
});

test('a concave face of too many corners is refused', async () => {
  const points = Array.from({ length: 20_002 }, (_, i) =>
    [Math.cos, Math.sin, () => 0].map((f) => (1 + (i % 2)) * f((i * Math.PI) / 10_001)),
  );
  expect(await refusal({ 'a.obj': toObj(points, [[...points.keys()]]) })).toMatch(
    /face 1 is concave with 20002 corners/,
  );
});

test('so is a tangled one, but not a star of as many corners', async () => {
  const face = (point) => {
    const points = Array.from({ length: 500 }, (_, i) => point(i));
    return { 'a.obj': toObj(points, [[...points.keys()]]) };
  };
  expect(await refusal(face((i) => [Math.sin(i * i), Math.cos(i * 7), 0]))).toMatch(/face 1 crosses itself/);
  const star = face((i) => [Math.cos, Math.sin, () => 0].map((f) => (1 + (i % 2)) * f((i * Math.PI) / 250)));
  expect((await load(star)).area).toBeCloseTo(500 * Math.sin(Math.PI / 250), 3);
});
