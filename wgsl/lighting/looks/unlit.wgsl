// #import ../surface.wgsl

fn look_unlit(s: Surface, light: LightSum) -> vec3f {
  return s.color;
}
