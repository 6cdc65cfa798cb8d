// #import ../../common/material.wgsl
// #import ../surface.wgsl
// #import common.wgsl

// Cook and Torrance 1982, with Beckmann's distribution. Without the 4, it reflects more light than arrives.
fn specular_cook_torrance(s: Surface, l: vec3f) -> vec3f {
  let h = halfwayOf(s, l);
  let nh = clamp(dot(s.normal, h), 1e-4, 1.0);
  let hv = clamp(dot(h, s.view), 1e-4, 1.0);
  let nv = facingOf(s);
  let r = max(s.roughness, LEAST_ROUGHNESS);
  let nh2 = nh * nh;
  let facets = exp((nh2 - 1.0) / (nh2 * r * r)) / (r * r * nh2 * nh2);
  let unmasked = min(1.0, 2.0 * nh * min(nv, dot(s.normal, l)) / hv);
  return fresnel(material.specular, hv) * (unmasked * facets / (4.0 * nv));
}
