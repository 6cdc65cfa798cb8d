// glTF files from raw JSON, so that a test can also write what no exporter would.
import { Document, NodeIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { cube, cubeTriangles, png } from '../support.ts';

const COMPONENTS = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};

export class GltfBuilder {
  json = { asset: { version: '2.0' }, bufferViews: [], accessors: [] };
  data = Buffer.alloc(0);

  /** Appends to one of the file's lists, and returns the index. */
  add(list, item) {
    this.json[list] ??= [];
    return this.json[list].push(item) - 1;
  }

  view(array, more = {}) {
    const index = this.add('bufferViews', {
      buffer: 0,
      byteOffset: this.data.length,
      byteLength: array.byteLength,
      ...more,
    });
    this.data = Buffer.concat([
      this.data,
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
      Buffer.alloc(-array.byteLength & 3),
    ]);
    return index;
  }

  /** A plain array holds floats. */
  accessor(type, values, more = {}) {
    const array = Array.isArray(values) ? Float32Array.from(values.flat()) : values;
    const count = array.length / ({ SCALAR: 1, MAT4: 16 }[type] ?? Number(type[3]));
    return this.add('accessors', {
      bufferView: this.view(array),
      componentType: COMPONENTS[array.constructor.name],
      type,
      count,
      ...more,
    });
  }

  texture(image, more = {}) {
    return this.add('textures', { source: this.add('images', { bufferView: this.view(image) }), ...more });
  }

  /** A node with a square from −1 to 1 that faces +z. Its corners run counter-clockwise from the bottom left. */
  square({ material = undefined, attributes = {}, primitive = {}, node = {} } = {}) {
    const POSITION = this.accessor('VEC3', [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0]);
    const TEXCOORD_0 = this.accessor('VEC2', [0, 1, 1, 1, 1, 0, 0, 0]);
    const indices = this.accessor('SCALAR', Uint16Array.of(0, 1, 2, 0, 2, 3));
    const own = {
      attributes: { POSITION, TEXCOORD_0, ...attributes },
      indices,
      material: material && this.add('materials', material),
      ...primitive,
    };
    return this.add('nodes', { mesh: this.add('meshes', { primitives: [own] }), ...node });
  }

  animate(node, path, times, values, interpolation = 'LINEAR') {
    const type = { rotation: 'VEC4', weights: 'SCALAR' }[path] ?? 'VEC3';
    const sampler = { input: this.accessor('SCALAR', times), output: this.accessor(type, values), interpolation };
    return this.add('animations', { samplers: [sampler], channels: [{ sampler: 0, target: { node, path } }] });
  }

  /** As .gltf, with its buffer at `uri`. */
  text(uri = `data:application/octet-stream;base64,${this.data.toString('base64')}`) {
    return JSON.stringify({ buffers: [{ uri, byteLength: this.data.length }], ...this.json });
  }

  glb() {
    const text = Buffer.from(JSON.stringify({ buffers: [{ byteLength: this.data.length }], ...this.json }));
    const padded = Buffer.concat([text, Buffer.alloc(-text.length & 3, ' ')]);
    const words = (...values) => new Uint8Array(Uint32Array.from(values).buffer);
    const length = 28 + padded.length + this.data.length;
    return Buffer.concat([
      words(0x46546c67, 2, length, padded.length, 0x4e4f534a),
      padded,
      words(this.data.length, 0x004e4942),
      this.data,
    ]);
  }
}

/** The files of one GLB, which `build` fills. */
export function glb(build) {
  const builder = new GltfBuilder();
  build(builder, builder.json);
  return { 'a.glb': builder.glb() };
}

/** The cube as a GLB, packed by the real encoder: 'draco' or 'meshopt'. */
export async function packedCube(method) {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', Float32Array.from(cube.points.flat())))
    .setIndices(accessor('SCALAR', Uint16Array.from(cubeTriangles.flat())));
  document.createScene().addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)));
  const extension = method === 'draco' ? KHRDracoMeshCompression : EXTMeshoptCompression;
  document.createExtension(extension).setRequired(true);
  await MeshoptEncoder.ready;
  const encoders = {
    'draco3d.encoder': method === 'draco' && (await draco.createEncoderModule()),
    'meshopt.encoder': MeshoptEncoder,
  };
  return Buffer.from(
    await new NodeIO().registerExtensions([extension]).registerDependencies(encoders).writeBinary(document),
  );
}

/** An unlit square that is red; blue in the variant "blue"; and left as it is by the variant "plain". */
export function variantSquare() {
  const b = new GltfBuilder();
  const paint = (name, more) => ({ name, pbrMetallicRoughness: more, extensions: { KHR_materials_unlit: {} } });
  const material = b.add(
    'materials',
    paint('sea', { baseColorTexture: { index: b.texture(png(1, 1, () => [0, 0, 255, 255])) } }),
  );
  const primitive = { extensions: { KHR_materials_variants: { mappings: [{ material, variants: [1] }] } } };
  b.square({ material: paint('brick', { baseColorFactor: [1, 0, 0, 1] }), primitive });
  b.json.extensions = { KHR_materials_variants: { variants: [{ name: 'plain' }, { name: 'blue' }] } };
  b.json.extensionsUsed = ['KHR_materials_variants', 'KHR_materials_unlit'];
  return b.glb();
}
