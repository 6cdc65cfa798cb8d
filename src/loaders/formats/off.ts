// Geomview's Object File Format, as text: OFF, with the prefixes ST, C and N.
import type { Model } from '../../scene/model.ts';
import { type FaceVaryingMesh, pick } from '../geometry/face-varying-mesh.ts';
import { faceVaryingNodes } from '../geometry/face-varying-nodes.ts';
import { triangulate } from '../geometry/triangulate.ts';
import { everyPoint, type WireList, withWires } from '../geometry/wires.ts';
import type { Source } from '../io/source.ts';
import { GrowableArray } from '../parsing/growable-array.ts';
import { linearizeColors } from '../parsing/numbers.ts';
import { Scanner } from '../parsing/scanner.ts';
import { counted } from '../parsing/text.ts';
import { checkLimit } from '../refusals.ts';

/** Geomview's grey, for a face with no colour among faces that have one. */
const GREY = 0.666;

function readHeader(scanner: Scanner) {
  scanner.moreInFile();
  const start = scanner.at;
  const [keyword = '', prefixes = ''] = /^([A-Z4]*?)OFF/i.exec(scanner.word()) ?? [];
  // The keyword is optional, and ModelNet's files have no space after it.
  scanner.at = start + keyword.length;
  if (!/^(ST)?C?N?$/.test(prefixes) && prefixes !== 'NC')
    scanner.fail(`is ${keyword}, and only three dimensions are read`);
  if (scanner.more() && scanner.take('binary')) scanner.fail('is binary OFF, and only text is read');
  const [vertices, faces] = ['vertices', 'faces'].map((what) => {
    const count = scanner.moreInFile() ? scanner.integer() : Number.NaN;
    return count >= 0 ? count : scanner.expected(`the number of ${what}`);
  });
  if (vertices * 6 + faces * 2 > scanner.bytes.length - scanner.at + 1)
    scanner.fail(`the file is cut off: it is too short for ${vertices} vertices and ${faces} faces`);
  scanner.nextLine();
  return { vertices, faces, hasNormals: prefixes.includes('N'), hasUvs: prefixes.includes('ST') };
}

function restOfLine(scanner: Scanner, numbers: number[]): number[] {
  numbers.length = 0;
  while (scanner.more() && numbers.length < 16) numbers.push(scanner.number());
  scanner.nextLine();
  return numbers;
}

/** Colours are up to 1, or up to 255. Alpha is not read. Those that were not given are NaN. */
function finishColors(colors: Float32Array): Float32Array {
  const full = colors.some((value) => value > 1) ? 255 : 1;
  return linearizeColors(
    colors.map((value, i) => (i % 4 === 3 ? full : Number.isNaN(value) ? GREY * full : value)),
    full,
  );
}

function readVertices(scanner: Scanner, { vertices, hasNormals, hasUvs }: ReturnType<typeof readHeader>) {
  const positions = new Float64Array(vertices * 3);
  const normals = hasNormals ? new Float32Array(vertices * 3) : undefined;
  let colors: Float32Array | undefined;
  const more: number[] = [];
  for (let i = 0; i < vertices; i++) {
    scanner.moreInFile();
    for (let axis = 0; axis < 3; axis++) positions[i * 3 + axis] = scanner.number();
    restOfLine(scanner, more);
    normals?.set(more.splice(0, 3), i * 3);
    if (more.length - (hasUvs ? 2 : 0) < 3) continue;
    colors ??= new Float32Array(vertices * 4).fill(Number.NaN);
    colors.set(more.slice(0, 3), i * 4);
  }
  return { positions, normals, colors: colors && finishColors(colors) };
}

export function loadOff(bytes: Uint8Array, source: Source): Model {
  const scanner = new Scanner(bytes, source.name);
  const header = readHeader(scanner);
  checkLimit(source.name, 'vertices', header.vertices);
  checkLimit(source.name, 'triangles', header.faces);
  const vertices = readVertices(scanner, header);

  const [corners, sizes, lines, points] = [0, 1, 2, 3].map(() => new GrowableArray(Uint32Array));
  const faceColors = new GrowableArray(Float32Array);
  const more: number[] = [];
  for (let face = 0; face < header.faces; face++) {
    if (!scanner.moreInFile()) scanner.fail(`the file is cut off after ${counted(face, 'face')} of ${header.faces}`);
    const size = scanner.integer();
    if (!(size >= 0)) scanner.expected('the number of corners');
    for (let i = 0; i < size; i++) {
      const vertex = scanner.moreInFile() ? scanner.integer() : Number.NaN;
      if (Number.isNaN(vertex)) scanner.expected('a vertex');
      if (vertex < 0 || vertex >= header.vertices)
        scanner.fail(`uses vertex ${vertex}, but there are ${header.vertices}, counted from 0`);
      (size > 2 ? corners : size === 2 ? lines : points).push(vertex);
    }
    restOfLine(scanner, more);
    if (size < 3) continue;
    sizes.push(size);
    // One number is an index into a colour map, which the file does not hold.
    if (more.length < 3) continue;
    faceColors.pad(sizes.length * 4, Number.NaN);
    faceColors.data.set(more.slice(0, 3), sizes.length * 4 - 4);
  }
  checkLimit(source.name, 'triangles', corners.length - 2 * sizes.length);
  if (!header.vertices) source.fail('has no vertices');

  const { positions: values, normals, colors } = vertices;
  const indices = pick(
    corners.view(),
    triangulate(values, corners.view(), sizes.view(), (cause) => source.fail(cause)),
  );
  const surface: FaceVaryingMesh = {
    positions: { values, indices },
    normals: normals && { values: normals, indices },
    colors: colors && { values: colors, indices },
  };
  if (faceColors.length && !colors) {
    faceColors.pad(sizes.length * 4, Number.NaN);
    const faces = new Uint32Array(indices.length);
    for (let face = 0, at = 0; face < sizes.length; face++)
      for (let i = 6; i < 3 * sizes.data[face]; i++) faces[at++] = face;
    surface.colors = { values: finishColors(faceColors.view()), indices: faces };
  }
  const wires: WireList[] = [
    { topology: 'lines', indices: lines.view() },
    header.faces ? { topology: 'points', indices: points.view() } : everyPoint(header.vertices),
  ];
  const [node = {}] = indices.length ? faceVaryingNodes([{ surface }], source) : [];
  return { nodes: [withWires(node, vertices, wires, source)] };
}
