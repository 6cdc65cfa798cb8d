// #import ../../common/material.wgsl
// #import ../surface.wgsl
// #import common.wgsl

// Blinn 1977.
fn specular_blinn_phong(s: Surface, l: vec3f) -> vec3f {
  return material.specular * lobe(dot(s.normal, halfwayOf(s, l)), material.shininess);
}
