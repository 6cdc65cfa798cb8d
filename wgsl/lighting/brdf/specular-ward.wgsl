// #import ../../common/material.wgsl
// #import ../surface.wgsl
// #import common.wgsl

// Ward 1992. With equal roughnesses, the exponent is −tan²α / r².
fn specular_ward(s: Surface, l: vec3f) -> vec3f {
  let h = halfwayOf(s, l);
  let t1 = tangentOf(s.normal);
  let r = max(vec2f(s.roughness, material.roughnessAcross), vec2f(LEAST_ROUGHNESS));
  let slope = vec2f(dot(h, t1), dot(h, cross(s.normal, t1))) / (r * max(dot(s.normal, h), 1e-4));
  let foreshortening = sqrt(saturate(dot(s.normal, l)) / facingOf(s));
  return material.specular * (foreshortening * exp(-dot(slope, slope)) / (4.0 * r.x * r.y));
}
