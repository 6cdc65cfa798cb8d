// What is read from one CAD file, and the model that several make.
import type { Vec3 } from '../../../math/vector.ts';
import { displayColor } from '../../../scene/color.ts';
import type { Model, ModelNode } from '../../../scene/model.ts';
import type { Material } from '../../../scene/schema/material.ts';
import { memo } from '../../../util/cache.ts';
import type { Reporter } from '../../decoders/reporter.ts';
import { decompose } from '../../geometry/transforms.ts';
import { checkLimit } from '../../refusals.ts';
import type { Solid } from './opencascade.ts';

/** A part or an assembly. One that is used several times is the same object each time. */
export interface Component {
  name: string;
  solids: Solid[];
  children: { component: Component; matrix?: ArrayLike<number>; color?: Vec3 }[];
  /** The file that holds its shape. */
  file?: string;
}

/** Refuses a cycle, or a tree past the limits, before it is unfolded. */
function checkTree(roots: Component[], reporter: Reporter): void {
  const sizes = new Map<Component, { nodes: number; depth: number }>();
  const path = new Set<Component>();
  const sizeOf = (component: Component): { nodes: number; depth: number } =>
    memo(sizes, component, () => {
      if (path.has(component)) reporter.fail('an assembly contains itself');
      checkLimit(reporter.name, 'nodeDepth', path.add(component).size);
      const size = { nodes: Math.max(1, component.solids.length), depth: 1 };
      for (const child of component.children) {
        const { nodes, depth } = sizeOf(child.component);
        size.nodes += nodes;
        size.depth = Math.max(size.depth, depth + 1);
      }
      path.delete(component);
      checkLimit(reporter.name, 'instances', size.nodes);
      checkLimit(reporter.name, 'nodeDepth', size.depth);
      return size;
    });
  sizeOf({ name: '', solids: [], children: roots.map((component) => ({ component })) });
}

/** The nodes of a tree of components. Its materials are named by their colours. */
export function assemble(roots: Component[], reporter: Reporter): Pick<Model, 'nodes' | 'materials'> {
  checkTree(roots, reporter);
  const nodes: ModelNode[] = [];
  const materials: Record<string, Material> = {};
  const materialOf = (color: Vec3) => {
    const channels = displayColor(color).map((value) => Math.round(value * 255));
    const name = `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
    materials[name] ??= { color };
    return name;
  };
  const add = (node: ModelNode) => nodes.push(node) - 1;

  const place = ({ component, matrix, color }: Component['children'][number], parent?: number) => {
    const { name, solids, children } = component;
    const own = add({
      ...(name && { name }),
      ...(parent !== undefined && { parent }),
      ...(matrix && decompose(matrix)),
    });
    for (const { name: solidName, translation, parts: given } of solids) {
      const parts = given.map(({ mesh, color: ownColor }) => {
        const used = color ?? ownColor;
        return { mesh, ...(used && { material: materialOf(used) }) };
      });
      if (solids.length === 1 && !translation) nodes[own].parts = parts;
      else add({ name: solidName || `${name} solid`.trim(), parent: own, ...(translation && { translation }), parts });
    }
    for (const child of children) place({ ...child, color: color ?? child.color }, own);
  };
  for (const component of roots) place({ component });
  checkLimit(reporter.name, 'materials', Object.keys(materials).length);
  return { nodes, materials };
}
