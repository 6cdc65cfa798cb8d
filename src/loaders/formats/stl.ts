// STL, text and binary. Its normals are passed over: they are often zero, and never smooth.
import type { Model } from '../../scene/model.ts';
import type { FaceVaryingMesh } from '../geometry/face-varying-mesh.ts';
import { faceVaryingNodes } from '../geometry/face-varying-nodes.ts';
import type { Source } from '../io/source.ts';
import { GrowableArray } from '../parsing/growable-array.ts';
import { linearizeColors } from '../parsing/numbers.ts';
import { Scanner } from '../parsing/scanner.ts';
import { decodeText } from '../parsing/text.ts';
import { checkLimit } from '../refusals.ts';
import { fitsBinaryStl } from './stl-size.ts';

type Solid = { name?: string; surface: FaceVaryingMesh };

const inOrder = (count: number) => new Uint32Array(count).map((_, i) => i);

/**
 * A facet's spare 16 bits may be a colour. After "COLOR=" in the header, Materialise's: red is lowest, and a set top bit
 * means the header's colour. Otherwise VisCAM's: blue is lowest, and a set top bit means that there is one.
 */
function facetColors(bytes: Uint8Array, view: DataView, count: number): FaceVaryingMesh['colors'] {
  const header = String.fromCharCode(...bytes.subarray(0, 80)).indexOf('COLOR=');
  const materialise = header >= 0 && header <= 70;
  const NONE = 0x8000;
  const codes = inOrder(count).map((facet) => {
    const bits = view.getUint16(84 + facet * 50 + 48, true);
    return bits >= NONE === materialise ? NONE : bits % NONE;
  });
  // Some programs write "COLOR=" or fill the bits, and mean nothing by it.
  const uniform = codes.every((code) => code === codes[0]);
  if (uniform && (codes[0] === 0 || (codes[0] === NONE && !materialise))) return undefined;

  const palette = new Map([...new Set(codes)].map((code, index) => [code, index]));
  const channel = (code: number, i: number) => {
    if (code === NONE) return materialise ? bytes[header + 6 + i] / 255 : 1;
    return ((code >> (5 * (materialise ? i : 2 - i))) & 31) / 31;
  };
  const values = Float32Array.from(
    [...palette.keys()].flatMap((code) => [...[0, 1, 2].map((i) => channel(code, i)), 1]),
  );
  return {
    values: linearizeColors(values, 1),
    indices: inOrder(count * 3).map((corner) => palette.get(codes[(corner / 3) | 0]) ?? 0),
  };
}

function readBinary(bytes: Uint8Array, source: Source): Solid[] {
  if (bytes.length < 84) source.fail(`has ${bytes.length} bytes, which is too few for STL`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const room = Math.floor((bytes.length - 84) / 50);
  // A program that streams its output may leave the count at 0.
  const count = view.getUint32(80, true) || ((bytes.length - 84) % 50 ? 0 : room);
  if (count > room)
    source.fail(
      `its header says ${count} triangles, but it has room for ${room}: it is cut off, or is not STL`,
      'byte 80',
    );
  if (count < room)
    source.warn(`${bytes.length - 84 - count * 50} bytes follow its ${count} triangles, and are passed over`);
  checkLimit(source.name, 'triangles', count);
  const values = new Float32Array(count * 9);
  for (let facet = 0, at = 0; facet < count; facet++) {
    for (let i = 0; i < 9; i++) values[at++] = view.getFloat32(96 + facet * 50 + i * 4, true);
  }
  return count
    ? [{ surface: { positions: { values, indices: inOrder(count * 3) }, colors: facetColors(bytes, view, count) } }]
    : [];
}

function readText(bytes: Uint8Array, source: Source): Solid[] {
  const scanner: Scanner = new Scanner(bytes, source.name);
  const values = new GrowableArray(Float64Array);
  const starts = [{ name: '', at: 0 }];
  /** In the facet so far, or −1 outside one. */
  let corners = -1;
  let closed = false;
  const number = () => (scanner.moreInFile() ? scanner.number() : scanner.expected('a number'));

  while (scanner.moreInFile()) {
    if (corners >= 0) {
      if (scanner.take('vertex')) {
        for (let axis = 0; axis < 3; axis++) values.push(number());
        corners++;
      } else if (scanner.take('normal')) for (let axis = 0; axis < 3; axis++) scanner.word();
      else if (scanner.take('endfacet') || scanner.take('facet')) {
        if (corners !== 3) scanner.fail(`a facet has ${corners} vertices, and not 3`);
        checkLimit(source.name, 'triangles', values.length / 9);
        corners = -1;
      } else if (!['outer', 'loop', 'endloop', 'end'].some((keyword) => scanner.take(keyword)))
        scanner.expected('"vertex", "endloop" or "endfacet"');
    } else if (scanner.take('facet')) {
      corners = 0;
      closed = false;
    } else {
      const start = scanner.at;
      const line = scanner.rest();
      if (/^solid/i.test(line)) {
        if (starts[starts.length - 1].at === values.length) starts.pop();
        starts.push({ name: line.slice(5).trim(), at: values.length });
      } else if (/^end ?solid/i.test(line)) closed = true;
      else if (!/^color\s/i.test(line)) {
        scanner.at = start;
        scanner.expected('"facet" or "endsolid"');
      }
    }
  }
  if (corners >= 0) scanner.fail('the file ends in the middle of a facet');
  if (!closed && values.length) source.warn('there is no "endsolid", so the file may be cut off', scanner.line);
  return starts.flatMap(({ name, at }, i) => {
    const own = values.view().subarray(at, starts[i + 1]?.at);
    return own.length ? { name, surface: { positions: { values: own, indices: inOrder(own.length / 3) } } } : [];
  });
}

export function loadStl(bytes: Uint8Array, source: Source): Model {
  // A binary file's header may begin with "solid" too, but then zeros follow.
  const head = decodeText(bytes.subarray(0, 512));
  const isText = !fitsBinaryStl(bytes) && /^\s*(solid|facet|#)/i.test(head) && !/\0[^\0]/.test(head);
  const solids = isText ? readText(bytes, source) : readBinary(bytes, source);
  if (!solids.length) source.fail('has no faces');
  checkLimit(source.name, 'instances', solids.length);
  return { nodes: faceVaryingNodes(solids, source) };
}
