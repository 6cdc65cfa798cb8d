// #import ../../common/material.wgsl
// #import ../surface.wgsl

// A metal has no diffuse light.
fn diffuse_metallic(s: Surface, l: vec3f) -> vec3f {
  return s.color * saturate(1.0 - material.specular) * (dot(s.normal, l) * (1.0 - s.metallic));
}
