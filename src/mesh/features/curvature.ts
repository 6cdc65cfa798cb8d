// The shape operator of a triangle, from the normals at its corners (Rusinkiewicz 2004).
import type { HalfEdgeMesh } from '../half-edge-mesh.ts';

/**
 * Fills `out` with the triangle's principal curvatures, the larger in size first and positive where convex; and then
 * the unit direction of the first. `face` is its first corner, and `fans` gives each corner's place in `normals`.
 */
export function principalCurvatures(
  { positions: p, corners, faceNormals }: HalfEdgeMesh,
  fans: Uint32Array,
  n: Float32Array,
  face: number,
  out: Float64Array,
): void {
  const a = corners[face] * 3;
  const b = corners[face + 1] * 3;
  const c = corners[face + 2] * 3;
  // The frame is u along the first edge and v across it. The third corner is at (`foot`, `height`).
  const base = Math.sqrt((p[b] - p[a]) ** 2 + (p[b + 1] - p[a + 1]) ** 2 + (p[b + 2] - p[a + 2]) ** 2);
  const ux = (p[b] - p[a]) / base;
  const uy = (p[b + 1] - p[a + 1]) / base;
  const uz = (p[b + 2] - p[a + 2]) / base;
  const vx = faceNormals[face + 1] * uz - faceNormals[face + 2] * uy;
  const vy = faceNormals[face + 2] * ux - faceNormals[face] * uz;
  const vz = faceNormals[face] * uy - faceNormals[face + 1] * ux;
  const foot = ((p[c] - p[a]) * ux + (p[c + 1] - p[a + 1]) * uy + (p[c + 2] - p[a + 2]) * uz) / base;
  const height = (p[c] - p[a]) * vx + (p[c + 1] - p[a + 1]) * vy + (p[c + 2] - p[a + 2]) * vz;
  if (!(height > 0)) {
    out.fill(0);
    return;
  }
  const i = fans[face] * 3;
  const j = fans[face + 1] * 3;
  const k = fans[face + 2] * 3;
  const bu = (n[j] - n[i]) * ux + (n[j + 1] - n[i + 1]) * uy + (n[j + 2] - n[i + 2]) * uz;
  const bv = (n[j] - n[i]) * vx + (n[j + 1] - n[i + 1]) * vy + (n[j + 2] - n[i + 2]) * vz;
  const cu = (n[k] - n[i]) * ux + (n[k + 1] - n[i + 1]) * uy + (n[k + 2] - n[i + 2]) * uz;
  const cv = (n[k] - n[i]) * vx + (n[k + 1] - n[i + 1]) * vy + (n[k + 2] - n[i + 2]) * vz;
  const uu = bu / base;
  const vv = (cv - foot * bv) / height;
  const uv = (bv / base + (cu - foot * bu) / height) / 2;

  const mean = (uu + vv) / 2;
  const spread = Math.sqrt((uu - mean) ** 2 + uv * uv) * (mean < 0 ? -1 : 1);
  out[0] = mean + spread;
  out[1] = mean - spread;
  const nearU = Math.abs(out[0] - vv) > Math.abs(out[0] - uu);
  const x = nearU ? out[0] - vv : uv;
  const y = nearU ? uv : out[0] - uu;
  const scale = 1 / (Math.sqrt(x * x + y * y) || 1);
  out[2] = (x * ux + y * vx) * scale;
  out[3] = (x * uy + y * vy) * scale;
  out[4] = (x * uz + y * vz) * scale;
}
