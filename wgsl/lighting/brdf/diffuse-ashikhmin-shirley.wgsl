// #import ../../common/material.wgsl
// #import ../surface.wgsl
// #import common.wgsl

// Ashikhmin and Shirley 2000: what the specular layer lets in, and lets out again.
fn diffuse_ashikhmin_shirley(s: Surface, l: vec3f) -> vec3f {
  let nl = dot(s.normal, l);
  let through = (1.0 - fifthPower(1.0 - 0.5 * nl)) * (1.0 - fifthPower(1.0 - 0.5 * facingOf(s)));
  return s.color * saturate(1.0 - material.specular) * (28.0 / 23.0 * nl * through);
}
