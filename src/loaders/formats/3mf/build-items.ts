// A 3MF package's build items, and their components, as nodes.
import { multiply } from '../../../math/matrix.ts';
import type { ModelNode } from '../../../scene/model.ts';
import { memo } from '../../../util/cache.ts';
import type { Reporter } from '../../decoders/reporter.ts';
import { subsetsOf } from '../../geometry/face-varying-mesh.ts';
import { faceVaryingNodes } from '../../geometry/face-varying-nodes.ts';
import { decompose, hasShear } from '../../geometry/transforms.ts';
import { checkLimit } from '../../refusals.ts';
import type { ModelPart, ObjectResource, Use } from './model-part.ts';
import type { ObjectSettings, Project, Settings } from './slicers.ts';
import { type Palette, surfaceOf } from './surfaces.ts';

interface Context {
  root: ModelPart;
  /** By the path that names each. */
  parts: Map<string, ModelPart>;
  project: Project;
  palette: Palette;
  reporter: Reporter;
}

/** A project with one filament says nothing of the model's colour, and the style's is better. */
function isMulticolored({ root, parts, project }: Context): boolean {
  const painted = [root, ...parts.values()].some(({ objects }) =>
    [...objects.values()].some((o) => o.filaments.length),
  );
  const used = [...project.objects.values()].flatMap(({ filament = 1, parts, volumes }) => {
    const printed = [...parts.values(), ...volumes].filter(({ hidden }) => !hidden);
    return printed.length ? printed.map((part) => part.filament ?? filament) : filament;
  });
  return painted || new Set(used).size > 1;
}

export function placeItems(context: Context): ModelNode[] {
  const { root, parts, project, palette, reporter } = context;
  const multicolored = isMulticolored(context);
  const nodes: ModelNode[] = [];
  const add = (node: ModelNode) => {
    checkLimit(reporter.name, 'instances', nodes.length + 1);
    return nodes.push(node) - 1;
  };

  function makeVolumes(object: ObjectResource, part: ModelPart, filament: number, volumes: ObjectSettings['volumes']) {
    const count = object.corners.length / 3;
    const whole: Settings & { first: number; last: number } = { first: 0, last: count - 1 };
    const tiles = volumes.every(({ first, last }, i) => first === (volumes[i - 1]?.last ?? -1) + 1 && last >= first);
    const ranges = tiles && volumes.at(-1)?.last === count - 1 ? volumes : [whole];
    const filaments = new Int32Array(multicolored ? count : 0);
    for (const range of ranges) filaments.fill(range.filament ?? filament, range.first, range.last + 1);
    const painted = object.filaments.view();
    const labelOf = (triangle: number) => {
      const used = painted[triangle] || filaments[triangle];
      const color = project.filaments[used - 1];
      return color ? palette.colorLabel(color, `filament ${used}`) : 0;
    };
    const surface = surfaceOf(object, part, palette, reporter, multicolored ? labelOf : undefined);
    const subset = subsetsOf(surface);
    const things = ranges
      .filter(({ hidden }) => !hidden)
      .map(({ name, first, last }) => ({
        name,
        surface: ranges.length > 1 ? subset(new Uint32Array(last - first + 1).map((_, i) => first + i)) : surface,
      }));
    return count ? faceVaryingNodes(things, reporter, palette.names) : [];
  }

  const made = new Map<ObjectResource, Map<number, ModelNode[]>>();
  const path = new Set<ObjectResource>();
  /** A node cannot hold a shear, so `shear` is handed down to the meshes, whose instances can. */
  function place(use: Use, from: ModelPart, given: Settings, parent?: number, shear?: ArrayLike<number>): void {
    const part = (use.path && parts.get(use.path)) || from;
    const object = part.objects.get(use.id) ?? reporter.fail(`uses object ${use.id}, which ${part.name} does not have`);
    if (path.has(object)) reporter.fail(`object ${use.id} contains itself`);
    checkLimit(reporter.name, 'nodeDepth', path.add(object).size);

    const own = parent === undefined && part === root ? project.objects.get(use.id) : undefined;
    const name = own?.name || given.name || object.name || `object ${use.id}`;
    const filament = own?.filament ?? given.filament ?? 1;
    const matrix = shear && use.matrix ? multiply(Array.from(shear), use.matrix) : (shear ?? use.matrix);
    const left = matrix && hasShear(matrix) ? matrix : undefined;
    const index = add({ name, ...(parent !== undefined && { parent }), ...(matrix && !left && decompose(matrix)) });

    const byFilament = memo(made, object, () => new Map<number, ModelNode[]>());
    const volumes = memo(byFilament, multicolored ? filament : 0, () =>
      makeVolumes(object, part, filament, own?.volumes ?? []),
    );
    for (const { translation, ...volume } of volumes) {
      const offset = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, ...(translation ?? [0, 0, 0]), 1];
      const placed = left
        ? { instances: Float32Array.from(multiply(Array.from(left), offset)) }
        : translation && { translation };
      if (volumes.length === 1 && !translation) Object.assign(nodes[index], { parts: volume.parts }, placed);
      else add({ name: `${name} mesh`, ...volume, parent: index, ...placed });
    }
    for (const component of object.components) {
      const settings = own?.parts.get(component.id);
      if (!settings?.hidden)
        place(component, part, { ...settings, filament: settings?.filament ?? filament }, index, left);
    }
    path.delete(object);
  }

  let { items } = root;
  if (!items.length) {
    const used = new Set([...root.objects.values()].flatMap(({ components }) => components.map(({ id }) => id)));
    items = [...root.objects.keys()].filter((id) => !used.has(id)).map((id) => ({ id }));
    if (items.length) reporter.warn('has no build items, so each of its objects is shown');
  }
  for (const item of items) place(item, root, {});
  return nodes;
}
