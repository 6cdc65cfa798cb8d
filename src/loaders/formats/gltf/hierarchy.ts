// The order of a file's nodes, and their transforms.
import { decompose, hasShear, type Transform } from '../../geometry/transforms.ts';
import type { Source } from '../../io/source.ts';
import { checkLimit } from '../../refusals.ts';
import type { Container } from './container.ts';
import type { GltfNode } from './schema.ts';

export interface Hierarchy {
  /** The file's nodes, each after its parent. */
  order: number[];
  /** For each of the file's nodes. */
  parents: (number | undefined)[];
  /** For each of the file's nodes: whether it is in the scene, and visible. Others may still be joints. */
  shown: boolean[];
}

export function walkNodes({ json, source }: Container): Hierarchy {
  const { nodes, scenes, scene = 0 } = json;
  const parents: Hierarchy['parents'] = nodes.map(() => undefined);
  for (const [parent, { children }] of nodes.entries()) {
    for (const child of new Set(children)) {
      if (child === parent) source.fail('is its own child, which is a cycle', `nodes[${child}]`);
      const other = parents[child];
      if (other !== undefined) {
        source.fail(
          `is a child of both nodes[${other}] and nodes[${parent}], but nodes must form a tree, with no cycle`,
          `nodes[${child}]`,
        );
      }
      parents[child] = parent;
    }
  }

  const order = [...nodes.keys()].filter((node) => parents[node] === undefined);
  const roots = new Set(scenes[scene]?.nodes ?? order);
  const [depths, inScene, visible]: [number[], boolean[], boolean[]] = [[], [], []];
  for (const node of order) {
    const parent = parents[node] ?? -1;
    depths[node] = (depths[parent] ?? 0) + 1;
    checkLimit(`${source.name}: nodes[${node}]`, 'nodeDepth', depths[node]);
    inScene[node] = roots.has(node) || (inScene[parent] ?? false);
    visible[node] = (visible[parent] ?? true) && nodes[node].extensions?.KHR_node_visibility?.visible !== false;
    for (const child of new Set(nodes[node].children)) order.push(child);
  }
  if (order.length < nodes.length) {
    // What no root reaches hangs from a cycle, and climbing from it ends within that.
    let node = nodes.findIndex((_, i) => !depths[i]);
    for (const _ of nodes) node = parents[node] as number;
    source.fail('is its own ancestor, which is a cycle', `nodes[${node}]`);
  }
  return { order, parents, shown: nodes.map((_, i) => inScene[i] && visible[i]) };
}

export function transformOf(
  { matrix, translation, rotation, scale }: GltfNode,
  source: Source,
  place: string,
): Transform {
  // Some exporters write an identity matrix beside the real transform.
  const identity = matrix?.every((x, i) => x === (i % 5 ? 0 : 1));
  if (matrix && hasShear(matrix))
    source.warn('its matrix has a shear, which glTF forbids, and which is not drawn', place);
  if (matrix && !identity) return decompose(matrix);
  return { ...(translation && { translation }), ...(rotation && { rotation }), ...(scale && { scale }) } as Transform;
}
