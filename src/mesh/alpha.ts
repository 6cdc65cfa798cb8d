// What a surface's alpha is for. Exporters mark a whole material as blended when one corner of its atlas is clear.
import { indicesOf, islandsOf } from './islands.ts';
import type { Mesh } from './mesh.ts';

/**
 * - `solid`: no alpha to speak of.
 * - `cutout`: solid or empty, with only a narrow rim between, as a leaf is.
 * - `mixed`: solid and evenly clear parts with sharp borders, as a window in its frame is.
 * - `clear`: nothing solid, and any borders are sharp.
 * - `fading`: alpha that changes slowly, as in a baked shadow or a glow.
 * - `unseen`: no alpha above 0.
 */
export type AlphaKind = 'solid' | 'cutout' | 'mixed' | 'clear' | 'fading' | 'unseen';

/** Less alpha than this is not drawn, and this much or more is solid. As in wgsl/geometry. */
export const FAINTEST = 0.004;
export const SOLID = 0.98;

/** A colour map's alpha. */
export interface AlphaMap {
  /** For each vertex, its place in the image, in texels. */
  coordinates: Float32Array;
  /** From 0 to 1, at any place, by the map's wrapping. */
  at(x: number, y: number): number;
  /** The image's greatest alpha less its least. */
  range: number;
}

/** A mesh gets a sample for each texel, within these limits. */
const [FEWEST_SAMPLES, MOST_SAMPLES] = [4096, 500_000];
/** Alpha is compared this share of an island's width to either side of a sample, and four times as far. */
const REACH = 0.01;
/** Shares of the map's range: a change of more is a border, and one of less is none. */
const [BORDER, EVEN] = [0.4, 0.02];
/** Sampling cannot tell a rim's foot and shoulder from a fade, so a fade must outnumber the borders this many times. */
const FADE_LEAD = 2;

/** The longer side of the box round some vertices' coordinates. */
function widthOf(coordinates: Float32Array, vertices: ArrayLike<number>): number {
  let width = 0;
  for (let axis = 0; axis < 2; axis++) {
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < vertices.length; i++) {
      low = Math.min(low, coordinates[vertices[i] * 2 + axis]);
      high = Math.max(high, coordinates[vertices[i] * 2 + axis]);
    }
    width = Math.max(width, high - low);
  }
  return width;
}

const areaOf = (p: Float32Array, a: number, b: number, c: number) =>
  Math.abs(
    (p[2 * b] - p[2 * a]) * (p[2 * c + 1] - p[2 * a + 1]) - (p[2 * b + 1] - p[2 * a + 1]) * (p[2 * c] - p[2 * a]),
  ) / 2;

const changeAt = ({ at }: AlphaMap, x: number, y: number, reach: number) =>
  Math.max(Math.abs(at(x + reach, y) - at(x - reach, y)), Math.abs(at(x, y + reach) - at(x, y - reach)));

/** `density` is in samples a texel. */
function classify(
  corners: Uint32Array,
  colors: Float32Array | undefined,
  map: AlphaMap | undefined,
  density: number,
): AlphaKind {
  const reach = map ? Math.max(1, REACH * widthOf(map.coordinates, corners)) : 0;
  let [all, solid, seen, borders, even, fading] = [0, 0, 0, 0, 0, 0];
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = [corners[at], corners[at + 1], corners[at + 2]];
    const [alphaA, alphaB, alphaC] = colors ? [colors[4 * a + 3], colors[4 * b + 3], colors[4 * c + 3]] : [1, 1, 1];
    const graded = Math.max(alphaA, alphaB, alphaC) - Math.min(alphaA, alphaB, alphaC) > EVEN;
    const samples = Math.max(graded ? 4 : 1, map ? Math.ceil(density * areaOf(map.coordinates, a, b, c)) : 1);
    for (let i = 0; i < samples; i++, all++) {
      // Evenly over the triangle, and never on its edge, where an atlas has its neighbour's texels.
      const out = Math.sqrt((i + 0.5) / samples);
      const u = out * (0.02 + 0.96 * ((0.5 + i * 0.618034) % 1));
      const v = out - u;
      let alpha = alphaA + u * (alphaB - alphaA) + v * (alphaC - alphaA);
      let [x, y, change] = [0, 0, 0];
      if (map) {
        const p = map.coordinates;
        x = p[2 * a] + u * (p[2 * b] - p[2 * a]) + v * (p[2 * c] - p[2 * a]);
        y = p[2 * a + 1] + u * (p[2 * b + 1] - p[2 * a + 1]) + v * (p[2 * c + 1] - p[2 * a + 1]);
        alpha *= map.at(x, y);
      }
      if (alpha < FAINTEST) continue;
      seen++;
      if (alpha >= SOLID) solid++;
      if (map) change = changeAt(map, x, y, reach) / (map.range || 1);
      if (change >= BORDER) borders++;
      else if (alpha >= SOLID) continue;
      else if (graded || change > EVEN) fading++;
      else {
        const wide = map ? changeAt(map, x, y, 4 * reach) / (map.range || 1) : 0;
        if (wide > EVEN && wide < BORDER) fading++;
        else even++;
      }
    }
  }
  // Sparse samples may have missed a hole, or a wisp.
  const sure = !map || density >= 0.1 || !density || all >= FEWEST_SAMPLES;
  if (solid === all) return sure ? 'solid' : 'cutout';
  if (!seen) return sure ? 'unseen' : 'cutout';
  if (fading > FADE_LEAD * borders && fading > even / 2) return 'fading';
  if (!solid) return 'clear';
  return even > 0 && even > borders / 4 ? 'mixed' : 'cutout';
}

/** The triangles of each kind that the mesh has. An island is never split, so no kind ends within a surface. */
export function classifyAlpha(mesh: Mesh, vertexColors: boolean, map: AlphaMap | undefined): Map<AlphaKind, number[]> {
  const { indices } = mesh;
  let texels = 0;
  for (let at = 0; map && at < indices.length; at += 3)
    texels += areaOf(map.coordinates, indices[at], indices[at + 1], indices[at + 2]);
  const kinds = new Map<AlphaKind, number[]>();
  const density = texels ? Math.min(Math.max(texels, FEWEST_SAMPLES), MOST_SAMPLES) / texels : 0;
  for (const island of islandsOf(mesh)) {
    const kind = classify(indicesOf(mesh, island), vertexColors ? mesh.colors : undefined, map, density);
    const triangles = kinds.get(kind) ?? kinds.set(kind, []).get(kind);
    for (const triangle of island) triangles?.push(triangle);
  }
  return kinds;
}
