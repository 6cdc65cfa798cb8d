// Accessors' numbers. glTF-Transform unpacks them, and trusts every count and offset, so those are checked first.
import { type Accessor, type GLTF, Logger, WebIO } from '@gltf-transform/core';
import { causeOf, checkLimit } from '../../refusals.ts';
import { type Container, meshoptOf, viewBytes } from './container.ts';
import { componentBytes, typeWidths } from './schema.ts';

/** Zero-filled, overlapping and meshopt data may unpack to this many bytes, and this many times the file's own. */
const [FREE_BYTES, BEST_RATIO] = [2 ** 26, 1000];
const LARGEST = { 5120: 127, 5121: 255, 5122: 32_767, 5123: 65_535, 5125: 2 ** 32 - 1, 5126: 1 };

const dracoPrimitives = ({ json }: Container) =>
  json.meshes.flatMap(({ primitives }) =>
    primitives.filter(({ mode, extensions }) => mode > 0 && extensions?.KHR_draco_mesh_compression),
  );

function checkRanges(container: Container): void {
  const { json, buffers, source } = container;
  const fits = (place: string, at: { bufferView: number; byteOffset: number }, count: number, size: number) => {
    const { byteLength, byteStride = size } = json.bufferViews[at.bufferView];
    if (byteStride < size) source.fail(`an element has ${size} bytes, but its view's stride is ${byteStride}`, place);
    const end = at.byteOffset + (count && (count - 1) * byteStride + size);
    if (end > byteLength)
      source.fail(
        `its ${count} elements end at byte ${end}, but bufferViews[${at.bufferView}] has ${byteLength}`,
        place,
      );
  };
  const inDraco = new Set(
    dracoPrimitives(container).flatMap(({ attributes, indices }) => [indices, ...Object.values(attributes)]),
  );
  const plausible = FREE_BYTES + BEST_RATIO * [...new Set(buffers)].reduce((sum, data) => sum + (data?.length ?? 0), 0);
  let total = 0;
  const take = (place: string, bytes: number) => {
    total += bytes;
    if (total > plausible) source.fail(`declares ${bytes} bytes, which is more than the file can hold`, place);
    checkLimit(source.name, 'geometryBytes', total);
  };

  for (const [i, view] of json.bufferViews.entries()) {
    const packed = meshoptOf(view);
    if (!packed) continue;
    const size = packed.count * packed.byteStride;
    if (size < view.byteLength)
      source.fail(`unpacks to ${size} bytes, and not ${view.byteLength}`, `bufferViews[${i}]`);
    take(`bufferViews[${i}]`, size);
  }
  for (const [i, { bufferView, byteOffset, count, type, componentType, sparse }] of json.accessors.entries()) {
    const place = `accessors[${i}]`;
    const size = typeWidths[type] * componentBytes[componentType];
    if (bufferView !== undefined) fits(place, { bufferView, byteOffset }, count, size);
    if (bufferView !== undefined || !inDraco.has(i) || sparse) take(place, count * size);
    if (!sparse) continue;
    const indexSize = componentBytes[sparse.indices.componentType];
    if (sparse.count > count) source.fail(`replaces ${sparse.count} elements of ${count}`, `${place}.sparse`);
    fits(`${place}.sparse.indices`, sparse.indices, sparse.count, indexSize);
    fits(`${place}.sparse.values`, sparse.values, sparse.count, size);
    if (meshoptOf(json.bufferViews[sparse.indices.bufferView])) continue;
    const bytes = viewBytes(container, sparse.indices.bufferView).subarray(sparse.indices.byteOffset);
    for (let at = 0; at < sparse.count * indexSize; at += indexSize) {
      let index = 0;
      for (let k = indexSize - 1; k >= 0; k--) index = index * 256 + bytes[at + k];
      if (index >= count) source.fail(`replaces element ${index}, but there are ${count}`, `${place}.sparse.indices`);
    }
  }
}

/** Each view's bytes, as a buffer of its own. */
async function unpackViews(container: Container): Promise<Uint8Array[]> {
  const { json, buffers, source } = container;
  const decoder = json.bufferViews.some(meshoptOf) ? (await import('meshoptimizer/decoder')).MeshoptDecoder : undefined;
  await decoder?.ready;
  return json.bufferViews.map((view, i) => {
    const packed = meshoptOf(view);
    if (!packed || !decoder) return viewBytes(container, i);
    const { buffer, byteOffset, byteLength, count, byteStride, mode, filter } = packed;
    const place = `bufferViews[${i}]`;
    // The decoder takes these rules for granted.
    const strides =
      mode !== 'ATTRIBUTES'
        ? [2, 4]
        : filter === 'QUATERNION'
          ? [8]
          : /OCT|COLOR/.test(filter)
            ? [4, 8]
            : [byteStride & ~3];
    if (
      !strides.includes(byteStride) ||
      (mode === 'TRIANGLES' && count % 3) ||
      (mode !== 'ATTRIBUTES' && filter !== 'NONE')
    ) {
      source.fail(`meshopt cannot hold ${count} ${mode} of ${byteStride} bytes with the filter ${filter}`, place);
    }
    const bytes = new Uint8Array(count * byteStride);
    try {
      const data = (buffers[buffer] as Uint8Array).subarray(byteOffset, byteOffset + byteLength);
      decoder.decodeGltfBuffer(bytes, count, byteStride, data, mode, filter);
    } catch (error) {
      source.fail(`its meshopt data is damaged (${causeOf(error)})`, place);
    }
    return bytes;
  });
}

async function unpack(container: Container): Promise<Accessor[]> {
  const { json, source } = container;
  const views = await unpackViews(container);
  const primitives = dracoPrimitives(container);
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  if (primitives.length) {
    const { KHRDracoMeshCompression, dracoDecoder } = await import('./draco.ts');
    io.registerExtensions([KHRDracoMeshCompression]).registerDependencies({ 'draco3d.decoder': await dracoDecoder() });
  }
  const data = {
    asset: { version: '2.0' },
    extensionsUsed: primitives.length ? ['KHR_draco_mesh_compression'] : [],
    buffers: views.map((bytes, i) => ({ uri: `${i}`, byteLength: bytes.length })),
    bufferViews: json.bufferViews.map(({ byteLength, byteStride }, buffer) => ({ buffer, byteLength, byteStride })),
    accessors: json.accessors,
    meshes: [
      { primitives: primitives.map(({ attributes, indices, extensions }) => ({ attributes, indices, extensions })) },
    ],
  };
  const resources = Object.fromEntries(views.entries()) as Record<string, Uint8Array<ArrayBuffer>>;
  const document = await io.readJSON({ json: data as GLTF.IGLTF, resources }).catch((error) => {
    if (!primitives.length) throw error;
    return source.fail(`its Draco data is damaged (${causeOf(error)})`, 'meshes');
  });
  return document.getRoot().listAccessors();
}

export class Accessors {
  private readonly container: Container;
  private readonly accessors: Accessor[];
  private readonly checked = new Set<number>();
  private readonly converted = new Map<number, Float32Array>();

  private constructor(container: Container, accessors: Accessor[]) {
    this.container = container;
    this.accessors = accessors;
  }

  static async read(container: Container): Promise<Accessors> {
    checkRanges(container);
    return new Accessors(container, await unpack(container));
  }

  /** The stored numbers. `place` names the accessor, and expects one of `widths` numbers for each element. */
  private stored(index: number, widths: number[], place: string) {
    const { json, source } = this.container;
    const { type } = json.accessors[index];
    const array = this.accessors[index].getArray() ?? new Float32Array();
    if (!widths.includes(typeWidths[type]) || type === 'MAT2' || array.length % typeWidths[type]) {
      source.fail(
        `accessors[${index}] holds ${type}, where ${widths.join(' or ')} numbers an element are expected`,
        place,
      );
    }
    return array;
  }

  width(index: number): number {
    return typeWidths[this.container.json.accessors[index].type];
  }

  /** With normalised integers brought to −1 to 1. Shared by all who ask: do not change it. */
  floats(index: number, widths: number[], place: string): Float32Array {
    const array = this.stored(index, widths, place);
    if (array instanceof Float32Array) return array;
    let floats = this.converted.get(index);
    if (!floats) {
      const { normalized, componentType } = this.container.json.accessors[index];
      floats = new Float32Array(array);
      if (normalized)
        for (let i = 0; i < floats.length; i++) floats[i] = Math.max(array[i] / LARGEST[componentType], -1);
      this.converted.set(index, floats);
    }
    return floats;
  }

  /** Like `floats`, for data that means nothing unless all of it is finite. */
  finite(index: number, widths: number[], place: string): Float32Array {
    const floats = this.floats(index, widths, place);
    const at = this.checked.has(index) ? -1 : floats.findIndex((x) => !Number.isFinite(x));
    this.checked.add(index);
    if (at >= 0)
      this.container.source.fail(
        `accessors[${index}] holds ${floats[at]} in element ${Math.floor(at / this.width(index))}`,
        place,
      );
    return floats;
  }

  /** Indices, which the specification has unsigned. */
  wholes(index: number, place: string): Uint32Array {
    const array = this.stored(index, [1], place);
    if (array instanceof Float32Array)
      this.container.source.fail(`accessors[${index}] holds floats, where indices are expected`, place);
    return array instanceof Uint32Array ? array : new Uint32Array(array);
  }
}
