// #import ../../common/material.wgsl
// #import ../surface.wgsl
// #import common.wgsl

// Normalised Blinn-Phong. Less its normalisation at exponent 1, a roughness of 1 has no highlight.
fn specular_metallic(s: Surface, l: vec3f) -> vec3f {
  const matte = 15.0 / (8.0 * (sqrt(0.5) + 1.0));
  let exponent = exp2(11.0 * (1.0 - s.roughness));
  let scale = (exponent + 2.0) * (exponent + 4.0) / (8.0 * (exp2(-0.5 * exponent) + exponent));
  let highlight = lobe(dot(s.normal, halfwayOf(s, l)), exponent) * dot(s.normal, l) * max(scale - matte, 0.0);
  return highlight * mix(material.specular, s.color, s.metallic);
}
