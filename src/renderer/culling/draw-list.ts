// What culling takes, and what it gives.
import type { Bounds } from '../../math/bounds.ts';
import { type Plane, sideOf } from '../../math/plane.ts';
import type { Batch } from '../gpu-scene/batches.ts';
import type { Cell, InstanceRun } from '../gpu-scene/instance-ranges.ts';
import type { Lod, Lods } from '../gpu-scene/lod-store.ts';
import { createFootprint, type Footprint, inFrustum, isOutside } from './frustum.ts';
import type { TileSet } from './tiles.ts';
import type { View } from './view.ts';

export interface CullContext {
  view: View;
  /** How many clusters may be tested. Past it, whole instances are drawn. */
  clusterBudget: number;
  /** What is above this plane is removed, and so hides nothing. */
  section?: Plane;
  /** The levels of detail to choose among, and the camera's view, by which a light's choice is made too. */
  lod?: Lods & { view: View };
  /** Gathers the tiles that the draws may cover. */
  tiles?: TileSet;
  /** How far past the frustum still counts as in view, as a share of its half-size. */
  slack?: number;
  /** For a shadow map, where a one-sided face blocks light from behind too. */
  bothSides?: boolean;
}

export interface Draw {
  batch: Batch;
  cullMode: GPUCullMode;
  /** Whether `firstIndex` counts into the list's own `indices`, and not the mesh's. */
  ownIndices?: boolean;
  /** Or into this buffer. */
  indexBuffer?: GPUBuffer;
  /** Present where that buffer is a mesh's levels of detail. */
  lod?: Lod;
  /** A box that holds it, for occlusion culling. `id` names it from frame to frame. */
  occludee?: { footprint: Footprint; id: number };
  /** How many steps of depth bias bring it nearer. */
  layer?: number;
  firstIndex: number;
  indexCount: number;
  firstInstance: number;
  instanceCount: number;
}

export interface DrawList {
  draws: Draw[];
  /** Drawn in two phases, and only as far as they are not hidden. */
  tested?: Draw[];
  /** Made for this frame. */
  indices?: Uint32Array;
  /** Drawn from render bundles, but for their `detailed` ranges. `outside` and `bothSides` are as `cullModeOf` takes them. */
  cells?: { cell: Cell; footprint: Footprint; outside: boolean; bothSides: boolean }[];
}

/** Covers the difference between this arithmetic and the GPU's. */
export const SLACK = 1e-4;

/** A rectangle that holds the box on screen, unless it is out of view. */
export function footprintOf(
  { view, slack = 0 }: CullContext,
  bounds: Bounds,
  toClip = view.toClip,
): Footprint | undefined {
  const footprint = createFootprint();
  return inFrustum(toClip, bounds, SLACK + slack, footprint) ? footprint : undefined;
}

/** Whether a section removes all of a box, and whether it passes through it. */
export const isRemoved = ({ section }: Pick<CullContext, 'section'>, bounds: Bounds): boolean =>
  section !== undefined && sideOf(section, bounds) > 0;
export const isCut = ({ section }: CullContext, bounds: Bounds): boolean =>
  section !== undefined && sideOf(section, bounds) === 0;

/** A cut opens a closed mesh: a light sees into it, as shadow maps have no caps. */
export const seenFromOutside = (context: CullContext, bounds: Bounds): boolean =>
  isOutside(context.view, bounds) && !isCut(context, bounds);

/** The faces to cull so as to drop an instance's back faces: a mirror turns its winding over. */
export const frontOrBack = (mirrored: boolean): GPUCullMode => (mirrored ? 'front' : 'back');

/** With `outside`, the eye is clear of the instances, and so cannot see into a closed one. */
export function cullModeOf(
  { prepared, kind }: Batch,
  run: InstanceRun,
  outside = false,
  bothSides = false,
): GPUCullMode {
  const backHidden = (!kind.doubleSided && !bothSides) || (prepared.closed && kind.alphaMode === 'opaque' && outside);
  return backHidden ? frontOrBack(run.mirrored) : 'none';
}

export function drawOf(batch: Batch, { first, count }: InstanceRun, cullMode: GPUCullMode): Draw {
  const indexCount = batch.prepared.mesh.indices.length;
  return { batch, cullMode, firstIndex: 0, indexCount, firstInstance: first, instanceCount: count };
}
