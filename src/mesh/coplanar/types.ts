import type { Bounds } from '../../math/bounds.ts';
import type { Matrix } from '../../math/matrix.ts';
import type { Mesh } from '../mesh.ts';

/** One instance of an opaque mesh that has normals. */
export interface Surface {
  mesh: Mesh;
  matrix: Matrix;
  /** World space. */
  bounds: Bounds;
  /** Its place in the scene: of two equal faces, the later one wins. */
  order: number;
  /** Whether it is watertight, so that its back faces are never seen. */
  closed: boolean;
  doubleSided: boolean;
  /** Whether its colour changes from place to place, so that it matters which of its own faces wins. */
  varies: boolean;
}

/** Some triangles of a surface, which win or lose together. */
export interface Face<Owner extends Surface = Surface> {
  surface: Owner;
  /** With none, the whole mesh. It is the same array each time that the face is found. */
  triangles?: number[];
  /** World space. */
  area: number;
}

/** Two faces that cover each other, too close for a depth buffer to tell apart. */
export interface Contact<Owner extends Surface = Surface> {
  a: Face<Owner>;
  b: Face<Owner>;
  /** Whether their fronts face opposite ways. */
  opposite: boolean;
  /** 1 if `b` lies measurably before the front of `a`, −1 if behind it, and otherwise 0. */
  side: number;
}
