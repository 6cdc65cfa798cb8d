// #import ../surface.wgsl

fn diffuse_lambert(s: Surface, l: vec3f) -> vec3f {
  return s.color * dot(s.normal, l);
}
