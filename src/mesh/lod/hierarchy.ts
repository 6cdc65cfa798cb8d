// A mesh's levels of detail, as a graph of clusters (Karis, "Nanite", SIGGRAPH 2021). Neighbouring clusters form a group,
// which is simplified with its border held still and then cut into the next level's clusters. So a group may be drawn
// either way beside any other, with no crack.
import type { Bounds } from '../../math/bounds.ts';
import type { Cluster } from '../cluster-bounds.ts';
import type { Mesh } from '../mesh.ts';

export type LodSource = Pick<Mesh, 'positions' | 'indices' | 'normals' | 'uvs' | 'colors'> & {
  /** Whether to find its openings too. */
  findsOpenings?: boolean;
};

export interface LodCluster extends Cluster {
  /** The group whose simplifying gave it, or −1 for the mesh's own triangles. */
  source: number;
}

/** Its `clusters` are drawn where its error would show, and that of their sources would not. */
export interface LodGroup {
  /** How far its simplified form may be from the mesh, in the mesh's units. Infinite if it has none. */
  error: number;
  /** It holds those of its clusters' sources, and its error is no less than theirs: so a cut is always whole. */
  bounds: Bounds;
  clusters: LodCluster[];
  /** The box of its clusters alone, and their distinct sources. */
  extent: Bounds;
  sources: number[];
}

export interface LodHierarchy {
  /** Of every level, into the mesh's own vertices. */
  indices: Uint32Array;
  /** A cluster's source comes before its group. */
  groups: LodGroup[];
  openings?: Bounds[];
}
