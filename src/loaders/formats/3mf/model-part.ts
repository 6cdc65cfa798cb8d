// One .model file of a 3MF package, by the core specification and its materials and production extensions.
import { InkpassError } from '../../../util/errors.ts';
import { limits } from '../../../util/limits.ts';
import type { Reporter } from '../../decoders/reporter.ts';
import { GrowableArray } from '../../parsing/growable-array.ts';
import { FARTHEST } from '../../parsing/numbers.ts';
import { quote } from '../../parsing/text.ts';
import type { XmlReader } from '../../parsing/xml.ts';
import { pastLimit } from '../../refusals.ts';
import { type PropertyGroups, PropertyReader } from './properties.ts';
import { paintedFilament } from './slicers.ts';

/** A build item or a component. */
export interface Use {
  id: number;
  /** The part that has the object, if it is another. */
  path?: string;
  /** By columns, in millimetres. */
  matrix?: number[];
}

export interface ObjectResource {
  id: number;
  name?: string;
  /** The property group and index for triangles that have none. −1 for neither. */
  pid: number;
  pindex: number;
  /** Millimetres. */
  vertices: GrowableArray<Float64Array>;
  corners: GrowableArray<Uint32Array>;
  /** `pid`, `p1`, `p2` and `p3` for each triangle, or −1, as far as the last that has any. */
  properties: GrowableArray<Int32Array>;
  /** The filament that a slicer painted each triangle with, or 0, as far as the last that has one. */
  filaments: GrowableArray<Int32Array>;
  components: Use[];
}

export interface ModelPart {
  /** For messages. */
  name: string;
  objects: Map<number, ObjectResource>;
  groups: PropertyGroups;
  items: Use[];
}

const MILLIMETRES = new Map(
  Object.entries({ micron: 0.001, millimeter: 1, centimeter: 10, inch: 25.4, foot: 304.8, meter: 1000 }),
);

/** By their elements: the extensions whose shapes are not drawn. */
const NOT_DRAWN = new Map([
  ['beamlattice', 'beam lattices are not drawn'],
  ['displacementmesh', 'displacement is not drawn'],
  ['booleanshape', 'of a Boolean shape, only the base object is drawn'],
  ['levelset', 'level sets are not drawn'],
]);

function readUse(xml: XmlReader, unit: number): Use {
  const use: Use = { id: xml.number('objectid'), path: xml.text('path') };
  const text = xml.text('transform')?.trim();
  if (!text) return use;
  const m = text.split(/\s+/).map((word) => Number(word.replace(',', '.')));
  if (m.length !== 12 || !m.every((x) => Math.abs(x) <= FARTHEST))
    xml.fail(`expected 12 numbers for "transform", but found ${quote(text)}`);
  use.matrix = [0, 3, 6, 9].flatMap((at) => [...m.slice(at, at + 3).map((x) => (at < 9 ? x : x * unit)), +(at === 9)]);
  return use;
}

function readTriangle(xml: XmlReader, { corners, vertices, properties, filaments }: ObjectResource): void {
  const at = corners.extend(3);
  for (let i = 0; i < 3; i++) {
    const vertex = xml.number(i === 0 ? 'v1' : i === 1 ? 'v2' : 'v3');
    if (!(Number.isInteger(vertex) && vertex >= 0 && vertex * 3 < vertices.length))
      xml.fail(`uses vertex ${vertex}, but there are ${vertices.length / 3}, counted from 0`);
    corners.data[at + i] = vertex;
  }
  if (xml.attributeCount === 3) return;
  const first = xml.number('p1', -1);
  properties.pad((at / 3) * 4, -1);
  properties.push(xml.number('pid', -1));
  properties.push(first);
  properties.push(xml.number('p2', first));
  properties.push(xml.number('p3', first));
  const paint = xml.text('paint_color') ?? xml.text('mmu_segmentation');
  if (!paint) return;
  filaments.pad(at / 3, 0);
  filaments.push(paintedFilament(paint));
}

/** `total` counts over all the parts of a package. */
export function readModelPart(
  xml: XmlReader,
  name: string,
  total: { triangles: number },
  reporter: Reporter,
): ModelPart {
  const properties = new PropertyReader(xml);
  const part: ModelPart = { name, objects: new Map(), groups: properties.groups, items: [] };
  let unit: number | undefined;
  let object: ObjectResource | undefined;
  const refuse = (limit: 'triangles' | 'vertices' | 'instances', count: number) => {
    if (count > limits[limit]) throw new InkpassError(`${xml.place}: ${pastLimit(limit, count)}`);
  };

  while (xml.next()) {
    if (xml.closing) continue;
    if (unit === undefined) {
      if (!xml.opens('model')) xml.fail(`expected <model>, but found ${quote(xml.name)}`);
      const word = xml.text('unit') ?? 'millimeter';
      unit = MILLIMETRES.get(word.toLowerCase()) ?? xml.fail(`unknown unit ${quote(word)}`);
    } else if (object && xml.opens('triangle')) {
      refuse('triangles', ++total.triangles);
      readTriangle(xml, object);
    } else if (object && xml.opens('vertex')) {
      const at = object.vertices.extend(3);
      refuse('vertices', at / 3 + 1);
      object.vertices.data[at] = xml.number('x') * unit;
      object.vertices.data[at + 1] = xml.number('y') * unit;
      object.vertices.data[at + 2] = xml.number('z') * unit;
    } else if (xml.opens('object')) {
      object = {
        id: xml.number('id'),
        name: xml.text('name'),
        pid: xml.number('pid', -1),
        pindex: xml.number('pindex', 0),
        vertices: new GrowableArray(Float64Array),
        corners: new GrowableArray(Uint32Array),
        properties: new GrowableArray(Int32Array),
        filaments: new GrowableArray(Int32Array),
        components: [],
      };
      refuse('instances', part.objects.set(object.id, object).size);
    } else if (xml.opens('item')) refuse('instances', part.items.push(readUse(xml, unit)));
    else if (!properties.read()) {
      if (object && (xml.opens('component') || xml.opens('booleanshape')))
        refuse('instances', object.components.push(readUse(xml, unit)));
      const warning = NOT_DRAWN.get(xml.name);
      if (warning) reporter.warn(warning);
    }
  }
  return unit === undefined ? xml.fail('has no <model>: it is empty, or encrypted') : part;
}
