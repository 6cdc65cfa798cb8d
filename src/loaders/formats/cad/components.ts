// One STEP or IGES file as components. This runs on the decoder's thread.
import type { Library } from '../../decoders/protocol.ts';
import type { Reporter } from '../../decoders/reporter.ts';
import { decodeNarrow, narrowBytes } from '../../parsing/text.ts';
import type { Component } from './assembly.ts';
import { type ShapeNode, type Solid, triangulateShapes } from './opencascade.ts';
import { Part21 } from './part21.ts';
import { type ProductStructure, readProductStructure } from './product-structure.ts';

export interface CadRequest {
  bytes: Uint8Array;
  format: 'STEP' | 'IGES';
  detail: number;
}

/** Every component, so that none has to be searched for, and those that no other uses. */
export interface CadFile {
  components: Component[];
  roots: Component[];
}

/** OpenCascade's own names for what has none, and the keys that `readProductStructure` puts in place of names. */
const NO_NAME = /^(#\d+|SOLID|SHELL|FACE|COMPOUND|NONE|Open CASCADE \w+ translator.*|=>\[.*)$/;

function componentOf({ name, meshes, children }: ShapeNode, solids: Solid[]): Component {
  const named = (text: string) => (NO_NAME.test(text) ? '' : text.trim());
  return {
    name: named(name),
    solids: meshes.map((i) => ({ ...solids[i], name: named(solids[i].name) })).filter(({ parts }) => parts.length),
    children: children.map((child) => ({ component: componentOf(child, solids) })),
  };
}

const solidsWithin = ({ solids, children }: Component): Solid[] => [
  ...solids,
  ...children.flatMap(({ component }) => solidsWithin(component)),
];

function withStructure({ products }: ProductStructure, shapes: ShapeNode[], solids: Solid[]): CadFile {
  const byKey = new Map<number, Component>();
  for (const [key, { name }] of products) byKey.set(key, { name, solids: [], children: [] });
  const strays: Component[] = [];
  for (const shape of shapes) {
    const [found, owner] = [componentOf(shape, solids), byKey.get(Number(/^#(\d+)$/.exec(shape.name)?.[1]))];
    if (owner) owner.solids = owner.solids.concat(solidsWithin(found));
    else strays.push(found);
  }
  const unused = new Set(byKey.values());
  for (const [key, { children, files }] of products) {
    const component = byKey.get(key) as Component;
    component.children = children.map(({ product, ...use }) => ({
      ...use,
      component: byKey.get(product) as Component,
    }));
    for (const child of component.children) unused.delete(child.component);
    if (!children.length && !component.solids.length)
      component.file = files.find((name) => /\.(ste?p|p21)\w?$/i.test(name));
  }
  const roots = [...unused, ...strays].filter(({ solids, children, file }) => solids.length || children.length || file);
  // With no root, the assemblies contain one another, which is found when one is placed.
  const cycle = [...byKey.values()].filter(({ children }) => !roots.length && children.length);
  return { components: [...byKey.values(), ...strays], roots: [...roots, ...cycle] };
}

/** The last line of an IGES file counts the lines of its sections. */
const endsAsIges = (bytes: Uint8Array) => /S *\d+G *\d+D *\d+P *\d+/.test(decodeNarrow(bytes.subarray(-2000)));

export async function readCad(request: CadRequest, reporter: Reporter, library: Library): Promise<CadFile> {
  const { format, detail } = request;
  const bytes = narrowBytes(request.bytes);
  if (format === 'IGES' && !endsAsIges(bytes)) reporter.fail('the file is cut off: it has no terminate section');
  const structure = format === 'STEP' ? readProductStructure(new Part21(bytes, reporter)) : undefined;
  const shapes = await triangulateShapes(
    library,
    format,
    structure?.loose ?? bytes,
    { detail, size: structure?.size },
    reporter,
  );
  const { roots, solids, complaint } = shapes;
  if (complaint && !solids.length) reporter.fail(`is not valid ${format}: ${complaint}`);
  if (complaint) reporter.warn(`is damaged, so parts may be missing: ${complaint}`);
  if (structure) return withStructure(structure, roots, solids);
  const components = roots.map((root) => componentOf(root, solids));
  return { components, roots: components };
}
