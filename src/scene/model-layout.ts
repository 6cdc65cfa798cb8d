// A model's meshes as one list, which all the objects that use the model share.
import { cleanMesh } from '../mesh/clean.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { memo } from '../util/cache.ts';
import type { MeshUse, Model } from './model.ts';

/** One mesh of one node: a surface, or a `WireMesh`. */
export interface ModelPrimitive {
  node: number;
  mesh: Mesh;
  materialName?: string;
  variants?: MeshUse['variants'];
  /** Its instances have the identities from this one on, counted within the model. */
  firstId: number;
  count: number;
}

export interface ModelLayout {
  primitives: ModelPrimitive[];
  /** Node `n` has the primitives from `starts[n]` up to `starts[n + 1]`. */
  starts: number[];
  /** How many identities it has: one for each instance of each node with a mesh. */
  ids: number;
}

const layouts = new WeakMap<Model, ModelLayout>();

/** `source` begins the message about a faulty mesh. */
export function layoutOf(model: Model, source: string): ModelLayout {
  return memo(layouts, model, () => {
    const layout: ModelLayout = { primitives: [], starts: [0], ids: 0 };
    model.nodes.forEach(({ parts: surfaces = [], wires, instances }, node) => {
      const parts = wires ? [...surfaces, ...wires] : surfaces;
      const count = parts.length ? (instances ? instances.length / 16 : 1) : 0;
      for (const { mesh: given, material: materialName, variants } of count ? parts : []) {
        const mesh = cleanMesh(given, source);
        if (mesh.indices.length)
          layout.primitives.push({ node, mesh, materialName, variants, firstId: layout.ids, count });
      }
      layout.ids += count;
      layout.starts.push(layout.primitives.length);
    });
    return layout;
  });
}
