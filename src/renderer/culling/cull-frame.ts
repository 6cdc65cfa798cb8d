// Cull, the second step of a frame: what its views can see, and the lights and tiles in it. It makes no GPU call.
import type { DrawListName } from '../../../passes/common/frame-data.ts';
import type { FrameParams } from '../frame/frame-params.ts';
import type { PosedScene } from '../gpu-scene/gpu-scene.ts';
import type { Lods } from '../gpu-scene/lod-store.ts';
import { type FrameLights, packLights } from '../lights/pack.ts';
import { isClear } from '../materials/surface-kind.ts';
import { jitter } from '../output/accumulator.ts';
import type { BackfaceCuller } from './backface-culler.ts';
import { cullDrafting, type DraftingLists } from './cull-drafting.ts';
import { cullBlended, cullOpaque, mergeInstances } from './cull-instances.ts';
import { cullRaised } from './cull-raised.ts';
import type { DrawList } from './draw-list.ts';
import { createFootprint } from './frustum.ts';
import { splitOccludees, worthOccluding } from './occlusion.ts';
import { TileSet } from './tiles.ts';
import { createView, type View } from './view.ts';

export interface Visibility {
  view: View;
  lists: Map<DrawListName, DrawList>;
  tiles: Uint32Array;
  lights: FrameLights;
  drafting: DraftingLists;
  /** How many blended instances the scene shows, in view or not. */
  blended: number;
  /** Whether some draws are tested for occlusion, and whether some are at a level of detail. */
  occludes: boolean;
  simplified: boolean;
}

/** How much of the CPU's time culling may take. docs/performance.md gives the reasons. */
export interface CullBudget {
  clusters: number;
  /** Pixels a side. */
  smallestLightTile: number;
  backfaces?: BackfaceCuller;
}

/** `margin` is how many pixels past a surface its ink may lie. */
export function cullFrame(
  scene: PosedScene,
  params: FrameParams,
  margin: number,
  budget: CullBudget,
  lods?: Lods,
): Visibility {
  const { table, raised, lighting, section } = scene;
  const { request, region, accumulation, customPasses, reusesShadows } = params;
  const { size, camera } = request;
  const { width, height } = region;
  // Samples are culled from the pixels' centres, with a pixel to spare, so that they all list the same tiles.
  const centred = createView(camera, table, size, region);
  const [dx, dy] = jitter(accumulation?.sample ?? 0);
  const view =
    dx || dy ? createView(camera, table, size, { width, height, x: region.x + dx, y: region.y + dy }) : centred;
  const spare = accumulation ? 1 : 0;
  const tiles = new TileSet(width, height, margin + spare);
  // A user's pass may draw where the geometry cannot reach.
  if (accumulation && customPasses?.length) tiles.mark(createFootprint());

  const clusterBudget = budget.clusters;
  const lod = lods && { ...lods, view: centred };
  const context = { view: centred, clusterBudget, section, lod, tiles, slack: (2 * spare) / Math.min(width, height) };
  const opaque = cullOpaque(context, table);
  const { all, clear, outer, wires } = cullBlended(context, table, params.unbiased ? 0 : raised.top + 1);
  const others = opaque.cells?.map(({ footprint }) => footprint) ?? [];
  // A section's caps are drawn with the first phase, over faces that must be there already.
  const occludes = Boolean(params.live) && !section && worthOccluding(opaque.draws, others, centred);
  const merged = occludes ? opaque : mergeInstances(opaque);
  const front = budget.backfaces?.cull(merged, centred, table) ?? merged;
  const drawn = occludes ? splitOccludees(front) : front;
  const again = cullRaised(centred, raised, table);
  const lists: Visibility['lists'] = new Map([
    ['opaque', again.length ? { ...drawn, draws: [...drawn.draws, ...again] } : drawn],
    ['blended', all],
    ['clear', clear],
    ['clearOuter', outer],
    ['wires', wires],
  ]);
  const lights = packLights(lighting.lights, view, table, budget.smallestLightTile);
  lights.shadowViews.forEach((light, layer) => {
    if (!reusesShadows)
      lists.set(
        layer,
        mergeInstances(cullOpaque({ view: light, clusterBudget, section, lod, bothSides: true }, table)),
      );
  });
  const blended = table.blended.reduce((sum, { batch, runs }) => sum + (isClear(batch.kind) ? runs.length : 0), 0);
  return {
    view,
    lists,
    tiles: tiles.list(),
    lights,
    drafting: cullDrafting(scene, params),
    blended,
    occludes: Boolean(drawn.tested?.length),
    simplified: opaque.draws.some((draw) => draw.lod),
  };
}
