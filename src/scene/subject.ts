// What a picture of a scene is of: all that can be seen, less any specks far from the rest.
import { deformPositions } from '../animation/skinning.ts';
import { type Bounds, diagonalOf, emptyBounds, include, transformBounds } from '../math/bounds.ts';
import { column, type Matrix } from '../math/matrix.ts';
import { length } from '../math/vector.ts';
import { type Clump, clumpsOf } from '../mesh/clumps.ts';
import { cornersEach } from '../mesh/wires.ts';
import { alphaPartsOf } from './alpha-parts.ts';
import type { Primitive } from './flatten.ts';
import type { ScenePose } from './scene-pose.ts';

/** A clump of one instance. */
export interface PlacedClump {
  primitive: Primitive;
  clump: Clump;
  matrix: Float64Array;
  /** World space. */
  bounds: Bounds;
  size: number;
}

/** A speck lies more than this many of the subject's diagonals from it. */
const FAR = 2;
/** It is smaller than this share of the whole scene's diagonal. */
const SMALL = 0.02;
/** And all specks together are less than this share of the subject: by area, and in a point cloud by number. */
const SLIGHT = 0.05;
/** Exporters that cannot write a scale of 0 hide a node with a tiny one. This is a share of the largest clump's size. */
const NOTHING = 1e-4;

/** Whether a matrix leaves a surface no area, or points and lines no length. */
export function collapses(matrix: Matrix, corners: number): boolean {
  let axes = 0;
  for (let at = 0; at < 12; at += 4) if (matrix[at] || matrix[at + 1] || matrix[at + 2]) axes++;
  return axes < (corners === 3 ? 2 : 1);
}

function visibleClumps(primitives: Primitive[], pose: ScenePose): PlacedClump[] {
  const placed: PlacedClump[] = [];
  let largest = 0;
  for (const primitive of primitives) {
    const corners = cornersEach(primitive.mesh);
    const clumps = alphaPartsOf(primitive.mesh, primitive.material).flatMap(({ mesh }) =>
      clumpsOf(mesh, deformPositions(mesh, ...pose.deformation(primitive))),
    );
    for (const matrix of clumps.length ? pose.matrices(primitive) : []) {
      for (const clump of collapses(matrix, corners) ? [] : clumps) {
        const bounds = transformBounds(matrix, clump.bounds);
        const size = diagonalOf(bounds);
        if (!Number.isFinite(size)) continue;
        placed.push({ primitive, clump, matrix, bounds, size });
        largest = Math.max(largest, size);
      }
    }
  }
  return placed.filter(
    ({ size, matrix }) => size > NOTHING * largest || length(column(matrix, 0)) > 5 * NOTHING || !size,
  );
}

function distance(a: Bounds, b: Bounds): number {
  let square = 0;
  for (let axis = 0; axis < 3; axis++) square += Math.max(a.min[axis] - b.max[axis], b.min[axis] - a.max[axis], 0) ** 2;
  return Math.sqrt(square);
}

const sum = (list: PlacedClump[], of: (placed: PlacedClump) => number) =>
  list.reduce((total, each) => total + of(each), 0);
const areaOf = ({ size }: PlacedClump) => size ** 2;
const pointsIn = ({ primitive, clump }: PlacedClump) => (cornersEach(primitive.mesh) === 1 ? clump.elements : 0);

/** The subject grows from the largest clump, and takes in whatever is near it. */
export function findSubject(
  primitives: Primitive[],
  pose: ScenePose,
): { subject: PlacedClump[]; specks: PlacedClump[] } {
  const all = visibleClumps(primitives, pose);
  const whole = { subject: all, specks: [] };
  if (all.length < 2) return whole;
  const box = include(emptyBounds(), all.reduce((a, b) => (b.size > a.size ? b : a)).bounds);
  const subject: PlacedClump[] = [];
  let specks = all;
  for (let before = -1; subject.length > before; ) {
    before = subject.length;
    const reach = FAR * diagonalOf(box);
    specks = specks.filter((placed) => {
      if (distance(placed.bounds, box) > reach) return true;
      include(box, placed.bounds);
      return !subject.push(placed);
    });
  }
  const size = diagonalOf(specks.reduce((rest, { bounds }) => include(rest, bounds), box));
  const slight =
    sum(specks, areaOf) < SLIGHT * sum(subject, areaOf) &&
    sum(specks, pointsIn) <= SLIGHT * sum(subject, ({ clump }) => clump.elements) &&
    specks.every((speck) => speck.size < SMALL * size);
  return slight ? { subject, specks } : whole;
}

/** Says which specks the framing leaves out. */
export function speckWarning(specks: PlacedClump[]): string {
  const [{ primitive, bounds }] = specks;
  const name = primitive.placement.model.nodes[primitive.node].name ?? primitive.placement.object.name;
  const digits = Math.min(Math.max(3 - Math.floor(Math.log10(length(bounds.min))), 0), 20);
  const place = `${name ? `in ${JSON.stringify(name.slice(0, 80))}, ` : ''}at (${bounds.min.map((x) => Number(x.toFixed(digits))).join(', ')})`;
  return specks.length > 1
    ? `specks far from all else are left out of the framing; one is ${place}`
    : `a speck far from all else is left out of the framing: it is ${place}`;
}
