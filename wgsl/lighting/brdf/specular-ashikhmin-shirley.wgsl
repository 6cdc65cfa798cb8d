// #import ../../common/material.wgsl
// #import ../surface.wgsl
// #import common.wgsl

// Ashikhmin and Shirley 2000.
fn specular_ashikhmin_shirley(s: Surface, l: vec3f) -> vec3f {
  let h = halfwayOf(s, l);
  let t1 = tangentOf(s.normal);
  let n = material.anisotropy;
  let across = vec2f(dot(h, t1), dot(h, cross(s.normal, t1)));
  // |across|² is 1 − NH², without the cancellation near NH = 1. There, any exponent gives 1.
  let exponent = dot(n, across * across) / max(dot(across, across), 1e-12);
  let nl = dot(s.normal, l);
  let hl = clamp(dot(h, l), 1e-4, 1.0);
  let facets = sqrt((n.x + 1.0) * (n.y + 1.0)) * lobe(dot(s.normal, h), exponent);
  return fresnel(material.specular, hl) * (nl * facets / (8.0 * hl * max(nl, facingOf(s))));
}
