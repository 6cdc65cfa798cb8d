import type { Image, Model } from '../../../scene/model.ts';
import type { Material } from '../../../scene/schema/material.ts';
import { type Attribute, type FaceVaryingMesh, pick } from '../../geometry/face-varying-mesh.ts';
import { faceVaryingNodes } from '../../geometry/face-varying-nodes.ts';
import { triangulate } from '../../geometry/triangulate.ts';
import { everyPoint, type WireList, withWires } from '../../geometry/wires.ts';
import type { Source } from '../../io/source.ts';
import { GrowableArray } from '../../parsing/growable-array.ts';
import { linearizeColors } from '../../parsing/numbers.ts';
import { counted } from '../../parsing/text.ts';
import { checkLimit } from '../../refusals.ts';
import { type Element, type Property, readPly } from './elements.ts';

const CORNERS = /^vertex_ind(ex|ices)$/;
const NORMAL = [/^(nx|normal_x)$/, /^(ny|normal_y)$/, /^(nz|normal_z)$/];
const UV = [/^(texture_)?[su]$/, /^(texture_)?[tv]$/];
const COLOR = [/^(diffuse_)?r(ed)?$/, /^(diffuse_)?g(reen)?$/, /^(diffuse_)?b(lue)?$/];
/** A Gaussian splat's colour is 0.5 + these × the constant spherical harmonic. */
const SPLAT_COLOR = [/^f_dc_0$/, /^f_dc_1$/, /^f_dc_2$/];
const CONSTANT_HARMONIC = 0.5 / Math.sqrt(Math.PI);
const ENDS = [/^vertex_?1$/, /^vertex_?2$/];
const WANTED = [/^([xyz]|texcoord|texnumber)$/, CORNERS, ...NORMAL, ...UV, ...COLOR, ...SPLAT_COLOR, ...ENDS];

const find = (element: Element | undefined, name: RegExp, list = false) =>
  element?.properties.find((property) => name.test(property.name) && !property.lengthType !== list) as
    | Required<Property>
    | undefined;

/** The named properties side by side, if the element has them all. */
function interleave<Data extends Float32Array | Float64Array>(
  element: Element | undefined,
  names: RegExp[],
  Type: new (length: number) => Data,
  width = names.length,
): Data | undefined {
  const columns = names.flatMap((name) => find(element, name)?.values.data ?? []);
  if (!element || columns.length < names.length) return undefined;
  const out = new Type(element.count * width);
  for (const [k, column] of columns.entries()) for (let i = 0; i < element.count; i++) out[i * width + k] = column[i];
  return out;
}

function colorsOf(element: Element | undefined): Float32Array | undefined {
  const rgba = interleave(element, COLOR, Float32Array, 4);
  if (!rgba) {
    const splats = interleave(element, SPLAT_COLOR, Float32Array, 4);
    return (
      splats &&
      linearizeColors(
        splats.map((x, i) => (i % 4 === 3 ? 1 : 0.5 + x * CONSTANT_HARMONIC)),
        1,
      )
    );
  }
  const { type } = find(element, COLOR[0]) as Property;
  const over = (level: number) => rgba.some((x) => x > level);
  const full = type.startsWith('Float') && !over(2) ? 1 : type === 'Uint16' && over(255) ? 65_535 : 255;
  for (let at = 3; at < rgba.length; at += 4) rgba[at] = full;
  return linearizeColors(rgba, full);
}

/** Polygons of three corners or more, from faces and then from strips. `faces` has the row of each that was a face. */
function readPolygons(elements: Element[], vertexCount: number, source: Source) {
  const [vertices, sizes, faces] = [0, 1, 2].map(() => new GrowableArray(Uint32Array));
  let short = 0;
  for (const kind of ['face', 'tristrips']) {
    const corners = find(
      elements.find(({ name }) => name === kind),
      CORNERS,
      true,
    );
    if (!corners) continue;
    const { data } = corners.values;
    for (let row = 0, start = 0; row < corners.lengths.length; start += corners.lengths.data[row++]) {
      const size = corners.lengths.data[row];
      const add = (at: number) => {
        if (!(Number.isInteger(data[at]) && data[at] >= 0 && data[at] < vertexCount)) {
          source.fail(
            `uses vertex ${data[at]}, but they are numbered from 0 to ${vertexCount - 1}`,
            `${kind} ${row + 1}`,
          );
        }
        vertices.push(data[at]);
      };
      if (kind === 'tristrips') {
        // −1 begins a new strip.
        for (let at = start, run = 0; at < start + size; at++) {
          run = data[at] === -1 ? 0 : run + 1;
          if (run < 3) continue;
          for (const back of run % 2 ? [2, 1, 0] : [1, 2, 0]) add(at - back);
          sizes.push(3);
        }
      } else if (size < 3) short++;
      else {
        for (let at = start; at < start + size; at++) add(at);
        sizes.push(size);
        faces.push(row);
      }
    }
  }
  if (short) source.warn(`left out ${counted(short, 'face')} with fewer than three corners`);
  checkLimit(source.name, 'triangles', vertices.length - 2 * sizes.length);
  return { vertices: vertices.view(), sizes: sizes.view(), faces: faces.view() };
}

/** Texture coordinates for each corner of each polygon, as MeshLab writes them. */
function cornerUvs(
  face: Element | undefined,
  { vertices, sizes, faces }: ReturnType<typeof readPolygons>,
): Float32Array | undefined {
  const lists = find(face, /^texcoord$/, true);
  if (!lists?.values.length) return undefined;
  const uvs = new Float32Array(vertices.length * 2);
  for (let row = 0, from = 0, polygon = 0, to = 0; polygon < faces.length; from += lists.lengths.data[row++]) {
    if (faces[polygon] !== row) continue;
    const length = sizes[polygon++] * 2;
    if (lists.lengths.data[row] === length) uvs.set(lists.values.data.subarray(from, from + length), to);
    to += length;
  }
  return uvs;
}

/** The element "edge": pairs of vertices, or lists of them that are polylines. */
function readEdges(edge: Element | undefined, vertexCount: number, source: Source): WireList[] {
  if (!edge?.count) return [];
  const ends = new GrowableArray(Float64Array);
  const lists = find(edge, CORNERS, true);
  for (let row = 0, start = 0; lists && row < edge.count; start += lists.lengths.data[row++]) {
    for (let at = start + 1; at < start + lists.lengths.data[row]; at++) {
      ends.push(lists.values.data[at - 1]);
      ends.push(lists.values.data[at]);
    }
  }
  const pairs = lists ? ends.view() : interleave(edge, ENDS, Float64Array);
  if (!pairs) source.warn('its edges have no "vertex1" and "vertex2", so they are not drawn');
  const stray = pairs?.find((vertex) => !(Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount));
  if (stray !== undefined)
    source.fail(`an edge uses vertex ${stray}, but they are numbered from 0 to ${vertexCount - 1}`);
  return pairs ? [{ topology: 'lines', indices: Uint32Array.from(pairs) }] : [];
}

/** A material for each texture that the comments name. */
async function readMaterials(comments: string[], source: Source) {
  const names = comments.flatMap((comment) => /^TextureFile\s+(.+)/i.exec(comment)?.[1] ?? []).slice(0, 1000);
  const materials: [string, Material][] = [];
  const images = new Map<string, Image>();
  for (const name of names) {
    const found = await source.image(name, 'texture').catch((error) => source.warnOf(error));
    if (!found) continue;
    images.set(found.name, found.image);
    materials.push([name, { colorMap: { file: found.name } }]);
  }
  return { names, materials: Object.fromEntries(materials), images: Object.fromEntries(images) };
}

export async function loadPly(bytes: Uint8Array, source: Source): Promise<Model> {
  const { elements, comments } = readPly(
    bytes,
    source,
    (element, property) => /^(vertex|face|tristrips|edge)$/.test(element) && WANTED.some((name) => name.test(property)),
  );
  const [vertex, face, edge] = ['vertex', 'face', 'edge'].map((kind) => elements.find(({ name }) => name === kind));
  const values =
    interleave(vertex, [/^x$/, /^y$/, /^z$/], Float64Array) ?? source.fail('has no element "vertex" with x, y and z');
  if (face?.count && !find(face, CORNERS, true)) source.fail('its faces have no list "vertex_indices"');
  const polygons = readPolygons(elements, values.length / 3, source);
  const edges = readEdges(edge, values.length / 3, source);
  const vertices = { positions: values, normals: interleave(vertex, NORMAL, Float32Array), colors: colorsOf(vertex) };
  if (!values.length) source.fail('has no faces, lines or points');
  if (!polygons.sizes.length)
    return { nodes: [withWires({}, vertices, edges.length ? edges : [everyPoint(values.length / 3)], source)] };

  const places = triangulate(values, polygons.vertices, polygons.sizes, (cause) => source.fail(cause));
  const indices = pick(polygons.vertices, places);
  const byVertex = (values: Float32Array | undefined): Attribute | undefined => values && { values, indices };
  /** For each triangle, its row among the faces. */
  const rows = new Uint32Array(indices.length / 3);
  for (let polygon = 0, at = 0; polygon < polygons.faces.length; polygon++) {
    for (let i = 2; i < polygons.sizes[polygon]; i++) rows[at++] = polygons.faces[polygon];
  }

  const wedges = cornerUvs(face, polygons);
  const uvs = wedges ? { values: wedges, indices: places } : byVertex(interleave(vertex, UV, Float32Array));
  // The file's v runs upward.
  if (uvs) for (let at = 1; at < uvs.values.length; at += 2) uvs.values[at] = 1 - uvs.values[at];
  const faceColors = face?.count ? colorsOf(face) : undefined;
  const surface: FaceVaryingMesh = {
    positions: { values, indices },
    normals: byVertex(vertices.normals),
    uvs,
    colors:
      byVertex(vertices.colors) ??
      (faceColors && { values: faceColors, indices: indices.map((_, i) => rows[(i / 3) | 0]) }),
  };

  const { names, materials, images } = await readMaterials(uvs ? comments : [], source);
  const textures = find(face, /^texnumber$/);
  if (textures) surface.materials = pick(textures.values.data, rows).map((index) => Math.min(index, names.length));
  const [node] = faceVaryingNodes([{ surface }], source, names);
  return { nodes: [withWires(node, vertices, edges, source)], materials, images };
}
