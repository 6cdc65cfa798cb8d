export interface FeatureOptions {
  /** Degrees. */
  creaseAngle: number;
  /** The largest radius of a rounded edge that is drawn, as a share of the mesh's diagonal. */
  bevel?: number;
  /** Whether the faces of a CAD solid get a line where they meet smoothly. */
  tangentEdges?: boolean;
  /** Anything truthy, so that a scene's `lines` will do. */
  valleys?: unknown;
}

export const DEFAULT_BEVEL = 0.02;
