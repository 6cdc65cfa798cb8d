// A STEP file's assembly tree, after the CAx-IF's recommended practices for assemblies, external references and styles.
// occt-import-js gives only the top two levels of it, copies each part for each use, and loses the colours of their faces.
import { frameMatrix, invert, multiply } from '../../../math/matrix.ts';
import { add, cross, dot, length, unit, type Vec3 } from '../../../math/vector.ts';
import { decodeSrgb } from '../../../scene/color.ts';
import { memo } from '../../../util/cache.ts';
import { clamp } from '../../parsing/numbers.ts';
import { idOf, listOf, type Part21, textOf, type Value } from './part21.ts';

export interface Occurrence {
  /** A key of the products. */
  product: number;
  /** From the product's space to its assembly's, in millimetres. */
  matrix: ArrayLike<number>;
  /** Linear. It replaces the product's own colours. */
  color?: Vec3;
}

export interface Product {
  name: string;
  children: Occurrence[];
  /** Documents that belong to it. Where it has no shape of its own, one of them holds that. */
  files: string[];
}

export interface ProductStructure {
  /** By the number of their PRODUCT_DEFINITION. */
  products: Map<number, Product>;
  /** The same file with no assembly in it. Each product stands at its own origin, and is named by its key. */
  loose: Uint8Array;
  /** For an assembly: about how many millimetres its largest parts are across. */
  size?: number;
}

const PREFIXES: Record<string, number> = { KILO: 1e3, DECI: 0.1, CENTI: 0.01, MILLI: 1e-3, MICRO: 1e-6, NANO: 1e-9 };
/** ISO 10303-46's names, by their red, green and blue bits. */
const COLOR_NAMES = ['black', 'blue', 'green', 'cyan', 'red', 'magenta', 'yellow', 'white'];
/** Of references followed from one entity. A file may link them in a circle. */
const MOST_STEPS = 10;

function millimetresIn(file: Part21, lengthUnit: Value | undefined, steps = MOST_STEPS): number {
  const { SI_UNIT: si, CONVERSION_BASED_UNIT: converted } = file.get(lengthUnit);
  if (si) return 1000 * (PREFIXES[textOf(si[0])] ?? 1);
  const measure = file.get(converted?.[1]);
  const [factor, base] = measure.MEASURE_WITH_UNIT ?? measure.LENGTH_MEASURE_WITH_UNIT ?? [];
  return typeof factor === 'number' && steps ? factor * millimetresIn(file, base, steps - 1) : 1;
}

/** A representation's items, and the millimetres in its unit. */
function representation(file: Part21, reference: Value | undefined): { items: Value[]; scale: number } {
  const [, items, context] = file.get(reference).REPRESENTATION ?? file.values(reference);
  const units = listOf(file.get(context).GLOBAL_UNIT_ASSIGNED_CONTEXT?.[0]);
  const lengthUnit = units.find((candidate) => file.get(candidate).LENGTH_UNIT);
  return { items: listOf(items), scale: millimetresIn(file, lengthUnit) };
}

function placement(file: Part21, item: Value | undefined, scale: number): number[] | undefined {
  const axes = file.get(item).AXIS2_PLACEMENT_3D;
  if (!axes) return undefined;
  const [at, axis, reference] = [1, 2, 3].map((i) => {
    const numbers = listOf(file.values(axes[i])[1]);
    return [0, 1, 2].map((k) => (typeof numbers[k] === 'number' ? numbers[k] : 0)) as Vec3;
  });
  const z: Vec3 = length(axis) > 0 ? unit(axis) : [0, 0, 1];
  const across = (v: Vec3) => add(v, z, -dot(v, z));
  const candidates: Vec3[] = [reference, [1, 0, 0], [0, 1, 0]];
  const x = unit(candidates.map(across).find((v) => length(v) > 1e-9) ?? [1, 0, 0]);
  return frameMatrix([x, cross(z, x), z], at.map((value) => value * scale) as Vec3);
}

/** `shapeOf` gives the product definition that a representation is the shape of. */
function occurrenceMatrix(
  file: Part21,
  relationship: Value | undefined,
  [parent, child]: number[],
  shapeOf: Map<number, number>,
): Float64Array | undefined {
  const entity = file.get(relationship);
  const simple = file.values(relationship);
  const representations = (entity.REPRESENTATION_RELATIONSHIP ?? simple).slice(2, 4);
  const transformation = entity.REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION?.at(-1);
  const items = file.get(transformation).ITEM_DEFINED_TRANSFORMATION?.slice(2, 4);
  if (!items || representations.length < 2) return undefined;

  const sides = representations.map((reference) => representation(file, reference));
  const holds = (side: number, item: number) => sides[side].items.some((own) => idOf(own) === idOf(items[item]));
  // Exporters swap the two items, or the two representations.
  if (holds(0, 1) && holds(1, 0) && !(holds(0, 0) && holds(1, 1))) items.reverse();
  const [from, to] = sides.map(({ scale }, i) => placement(file, items[i], scale));
  if (!from || !to) return undefined;
  const [first, second] = representations.map((reference) => shapeOf.get(idOf(reference)));
  const matrix = first === parent && second === child ? multiply(from, invert(to)) : multiply(to, invert(from));
  return matrix.every(Number.isFinite) ? matrix : undefined;
}

/** The first surface colour that a style leads to. */
function colorOf(file: Part21, style: Value | undefined): Vec3 | undefined {
  let values = [style ?? null];
  for (let step = 0; step < MOST_STEPS; step++) {
    const entities = [...new Set(values.flat().map((value) => file.get(value)))];
    for (const { COLOUR_RGB: rgb, DRAUGHTING_PRE_DEFINED_COLOUR: named } of entities) {
      if (rgb) return [1, 2, 3].map((i) => decodeSrgb(clamp(Number(rgb[i])))) as Vec3;
      const bits = COLOR_NAMES.indexOf(textOf(named?.[0]).toLowerCase());
      if (bits >= 0) return [bits >> 2, (bits >> 1) & 1, bits & 1];
    }
    values = entities.flatMap(
      (entity) =>
        entity.PRESENTATION_STYLE_BY_CONTEXT?.[0] ?? (entity.CURVE_STYLE ? [] : Object.values(entity)[0]) ?? [],
    );
  }
  return undefined;
}

/** Styled items that hold for one use of a product, by the representation or relationship that stands for that use. */
function stylesByContext(file: Part21): Map<number, { id: number; style: Value }> {
  const styles = new Map<number, { id: number; style: Value }>();
  for (const { id, values } of [...file.all('STYLED_ITEM'), ...file.all('OVER_RIDING_STYLED_ITEM')]) {
    for (const style of listOf(values[1])) {
      const context = file.get(style).PRESENTATION_STYLE_BY_CONTEXT?.[1];
      if (context) styles.set(idOf(context), { id, style });
    }
  }
  for (const { id, values } of file.all('CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM')) {
    const [context, ...deeper] = listOf(values[4]);
    const isFace = file.get(values[2]).ADVANCED_FACE;
    if (!deeper.length && !isFace) styles.set(idOf(context), { id, style: values[1] });
  }
  return styles;
}

/** From a sample of the vertices and circles. Where units are mixed it errs on the small side, which only costs triangles. */
function estimateSize(file: Part21): number {
  const points = file.all('VERTEX_POINT', 2000).map(({ values }) => listOf(file.values(values[1])[1]).map(Number));
  const radii = file.all('CIRCLE', 2000).map(({ values }) => Number(values[2]));
  const sides = [0, 1, 2].map((axis) => {
    const values = points.map((point) => point[axis]);
    return Math.max(...values) - Math.min(...values);
  });
  const scales = file
    .all('SHAPE_DEFINITION_REPRESENTATION', 100)
    .map(({ values }) => representation(file, values[1]).scale);
  // An arc may be a sliver of a huge circle.
  const round = Math.min(2 * Math.max(...radii, 0), Math.max(...sides));
  return Math.max((sides[0] + sides[1] + sides[2]) / 3, round) * Math.min(...scales);
}

/** Nothing if some part is placed in a way that is not read here. OpenCascade then places them all. */
export function readProductStructure(file: Part21): ProductStructure | undefined {
  const products = new Map<number, Product>();
  const texts = new Map<number, string>();
  const fileName = (document: Value) => textOf(file.get(document).DOCUMENT_FILE?.[0]) || [];
  let id = file.freeId;
  const [nowhere, context] = [id++, idOf(file.all('PRODUCT_DEFINITION')[0]?.values[3])];

  for (const type of ['PRODUCT_DEFINITION', 'PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS']) {
    for (const { id: key, values } of file.all(type)) {
      const [code, name, , contexts] = file.values(file.values(values[2])[2]);
      products.set(key, {
        name: textOf(name) || textOf(code),
        children: [],
        files: listOf(values[4]).flatMap(fileName),
      });
      const [formation, product] = [id++, id++];
      const within = listOf(contexts).map((value) => `#${idOf(value)}`);
      texts.set(
        key,
        `PRODUCT_DEFINITION('','',#${formation},#${idOf(values[3])});
        #${formation}=PRODUCT_DEFINITION_FORMATION('','',#${product});
        #${product}=PRODUCT('#${key}','#${key}','',(${within}))`,
      );
    }
  }
  for (const { values } of file.all('APPLIED_DOCUMENT_REFERENCE')) {
    for (const item of listOf(values[2])) products.get(idOf(item))?.files.push(...[fileName(values[0])].flat());
  }

  /** What a PRODUCT_DEFINITION_SHAPE is the shape of. */
  const ownerOf = (shape: Value | undefined) => idOf(file.values(shape)[2]);
  const shapeOf = new Map<number, number>();
  const contexts = new Map<number, number[]>();
  for (const { values } of file.all('SHAPE_DEFINITION_REPRESENTATION')) {
    shapeOf.set(idOf(values[1]), ownerOf(values[0]));
    memo(contexts, ownerOf(values[0]), () => []).push(idOf(values[1]));
  }
  const relationships = new Map(
    file.all('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION').map(({ values }) => [ownerOf(values[1]), values[0]]),
  );

  const styles = stylesByContext(file);
  const usages = file.all('NEXT_ASSEMBLY_USAGE_OCCURRENCE');
  for (const [i, { id: usage, values }] of usages.entries()) {
    const [parent, child] = [idOf(values[3]), idOf(values[4])];
    const relationship = relationships.get(usage);
    const matrix = occurrenceMatrix(file, relationship, [parent, child], shapeOf);
    if (!matrix || !products.has(parent) || !products.has(child)) return undefined;
    const styled = [idOf(relationship), ...(contexts.get(usage) ?? [])].map((key) => styles.get(key)).find(Boolean);
    // OpenCascade would give that colour to every use of the product.
    if (styled) texts.set(styled.id, "REPRESENTATION_ITEM('')");
    products.get(parent)?.children.push({ product: child, matrix, color: styled && colorOf(file, styled.style) });
    // Other entities refer to the usage, so it stays, and puts a product that nothing else knows within itself.
    const definition = `;#${nowhere}=PRODUCT_DEFINITION('','',#${file.freeId + 1},#${context})`;
    texts.set(usage, `NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#${nowhere},#${nowhere},$)${i ? '' : definition}`);
  }
  const size = usages.length > 1 ? estimateSize(file) : 0;
  return { products, loose: file.rewritten(texts), ...(size > 0 && size < Infinity && { size }) };
}
