// What a drawing takes of a scene's meshes, by what their alpha does.
import type { Mesh } from '../../mesh/mesh.ts';
import { alphaPartsOf, alphaRange, texelCoordinates } from '../../scene/alpha-parts.ts';
import type { FlatScene, Primitive } from '../../scene/flatten.ts';
import { resolveTexture } from '../../scene/resolve.ts';
import { idOf, LruCache, memo } from '../../util/cache.ts';
import { AlphaMask } from './alpha-mask.ts';
import { trimMesh } from './trim.ts';

/** The triangles that cutting out holes may add to a scene. */
const MOST_ADDED = 400_000;

export interface DrawnPrimitive extends Primitive {
  /** Whether it hides what is behind it. */
  opaque: boolean;
}

/** The map that makes holes in a part, if one does. A blended cut-out is solid from half alpha, as in a frame. */
function holesOf({ material: { values, image } }: Primitive, kind: string) {
  const { alphaMode, alphaCutoff, opacity, colorMap } = values;
  if (!colorMap || !(alphaMode === 'mask' || kind === 'cutout')) return undefined;
  const texture = resolveTexture(colorMap);
  const [map, cutoff] = [image('colorMap', texture.file), (alphaMode === 'mask' ? alphaCutoff : 0.5) / opacity];
  if (alphaRange(map.data)[0] >= cutoff) return undefined;
  return { map, texture, cutoff, key: JSON.stringify([idOf(map), texture, cutoff]) };
}

/** A baked shadow, which fades out, has no lines. What shows through is no occluder. Cut-outs lose their holes. */
export function* drawnPrimitives(flat: FlatScene): Generator<unknown, DrawnPrimitive[]> {
  const parts = flat.primitives.flatMap((primitive) =>
    alphaPartsOf(primitive.mesh, primitive.material).flatMap(({ kind, mesh }) =>
      kind === 'fading'
        ? []
        : { drawn: { ...primitive, mesh, opaque: kind !== 'clear' }, holes: holesOf(primitive, kind) },
    ),
  );
  const holed = parts.flatMap(({ drawn, holes }) => (holes ? { drawn, ...holes } : []));
  // Those with one mask come together, as a mask takes as much memory as its image.
  holed.sort((a, b) => a.key.localeCompare(b.key));
  const masks = new LruCache<AlphaMask>(1);
  const trimmed = new Map<string, Map<Mesh, Mesh>>();
  const spare = MOST_ADDED / holed.reduce((sum, { drawn }) => sum + drawn.count, 0);
  for (const [done, { drawn, map, texture, cutoff, key }] of holed.entries()) {
    const [{ mesh }, known] = [drawn, memo(trimmed, key, () => new Map())];
    if (!known.has(mesh)) {
      const mask = masks.get(key, () => new AlphaMask(map, texture, cutoff));
      known.set(mesh, yield* trimMesh(mesh, texelCoordinates(mesh, map, texture), mask, spare));
      yield done / holed.length;
    }
    drawn.mesh = known.get(mesh);
  }
  const wires = flat.wires.filter(({ mesh }) => mesh.topology === 'lines');
  return [...parts.map(({ drawn }) => drawn), ...wires.map((wire) => ({ ...wire, opaque: false }))];
}
