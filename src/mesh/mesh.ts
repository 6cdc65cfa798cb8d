/** Indexed triangles, counter-clockwise from outside. The renderer caches by identity: replace a mesh, never edit it. */
export interface Mesh {
  positions: Float32Array;
  indices: Uint32Array;
  /** Unit length. Made by crease angle where absent. */
  normals?: Float32Array;
  /** Degrees. Set when `normals` were made by crease angle, so that a scene with a smaller angle makes them again. */
  creaseAngle?: number;
  /** For each triangle: which face of a CAD solid it is on. Lines then follow the faces' edges, and nothing else. */
  faces?: Uint32Array;
  /** (0, 0) is the image's top left corner. */
  uvs?: Float32Array;
  uvs1?: Float32Array;
  /** Linear RGBA. */
  colors?: Float32Array;
  /** Indices into the skin's joints: the same number for each vertex, a multiple of four. */
  joints?: Uint16Array;
  /** One for each entry of `joints`. A vertex's weights sum to 1. */
  weights?: Float32Array;
  /** For each vertex: where it lies among the feature lines. The renderer makes these, and ignores any it is given. */
  lineCodes?: Uint32Array;
  /** Offsets from `positions` and `normals`. */
  morphs?: { positions: Float32Array; normals?: Float32Array }[];
}

/** Points or line segments, which have no surface. `indices` has one vertex for each point, or two for each segment. */
export interface WireMesh extends Mesh {
  topology: 'points' | 'lines';
}
