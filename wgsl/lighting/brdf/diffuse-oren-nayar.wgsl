// #import ../../common/frame.wgsl
// #import ../surface.wgsl
// #import common.wgsl

// Oren and Nayar 1994, without the light that bounces between facets.
fn diffuse_oren_nayar(s: Surface, l: vec3f) -> vec3f {
  let nl = clamp(dot(s.normal, l), 1e-4, 1.0);
  let nv = facingOf(s);
  // The cosines and sines of a, the larger angle from the normal, and b.
  let cosines = vec2f(min(nl, nv), max(nl, nv));
  let sines = sqrt(max(1.0 - cosines * cosines, vec2f(0.0)));
  let angles = acos(cosines);
  // The cosine between the projections of V and L. Either vanishes along the normal, where b = 0 and g has no effect.
  let g = clamp((dot(s.view, l) - nl * nv) / max(sines.x * sines.y, 1e-6), -1.0, 1.0);

  let r2 = s.roughness * s.roughness;
  let k = r2 / (r2 + 0.09);
  let b = 2.0 * angles.y / PI;
  let ab = 2.0 * angles.x / PI * b;
  let c1 = 1.0 - 0.5 * r2 / (r2 + 0.33);
  let c2 = 0.45 * k * (sines.x - select(0.0, b * b * b, g < 0.0));
  let c3 = k / 8.0 * ab * ab;
  let tanMean = (sines.x + sines.y) / (cosines.x + cosines.y);
  return s.color * nl * max(0.0, c1 + g * c2 * sines.y / cosines.y + (1.0 - abs(g)) * c3 * tanMean);
}
