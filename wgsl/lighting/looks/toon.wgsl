// #import ../../common/frame.wgsl
// #import ../surface.wgsl

fn look_toon(s: Surface, light: LightSum) -> vec3f {
  // The display values 0.4 and 0.6, decoded.
  var tone = select(0.0, 0.132868, light.level > 0.25);
  tone = select(tone, 0.318547, light.level > 0.5);
  tone = select(tone, 1.0, light.level > 0.95);
  return s.color * (tone * light.tint + frame.ambient);
}
