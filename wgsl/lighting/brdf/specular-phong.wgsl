// #import ../../common/material.wgsl
// #import ../surface.wgsl
// #import common.wgsl

// Phong 1975.
fn specular_phong(s: Surface, l: vec3f) -> vec3f {
  return material.specular * lobe(dot(reflect(-l, s.normal), s.view), material.shininess);
}
