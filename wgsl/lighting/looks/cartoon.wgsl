// #import ../../common/frame.wgsl
// #import ../../common/material.wgsl
// #import ../surface.wgsl

// The shading of Evangelista, Silva, Nery and Mota.
fn look_cartoon(s: Surface, light: LightSum) -> vec3f {
  let tones = material.tones;
  // The display values 0.65 and 0.95, decoded. (N·L + 1) / 2 ≥ 0.8 is N·L ≥ 0.6.
  var tone = select(0.380056, 0.890005, light.level >= 0.6 || tones == 1u);
  tone = select(tone, 1.0, tones == 3u && light.mirror > 0.65);
  return s.color * (tone * light.tint + frame.ambient);
}
