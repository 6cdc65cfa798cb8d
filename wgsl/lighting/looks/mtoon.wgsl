// #import ../../common/frame.wgsl
// #import ../../common/material.wgsl
// #import ../../gbuffer/mtoon.wgsl
// #import ../surface.wgsl

// VRMC_materials_mtoon 1.0. Unlike the other looks it shades each light by itself, and in shade a light still counts.
// wgsl/geometry/textured.wgsl has worked out the rim.

// `light` is the colour that arrives, whatever the shadow; `visible` is the share of it that no shadow hides.
fn light_mtoon(s: Surface, l: vec3f, light: vec3f, visible: f32) -> vec3f {
  let level = dot(s.normal, l) + material.shadingShift + mtoon.shift * material.shadingShiftScale;
  let feather = max(1.0 - material.shadingToony, 1e-5);
  let lit = saturate(0.5 + 0.5 * level / feather) * visible;
  return light * (mix(material.shadeColor * mtoon.shade, s.color, lit) + mtoon.rim * material.rimLightingMix);
}

fn look_mtoon(s: Surface, light: LightSum) -> vec3f {
  return frame.ambient * s.color + mtoon.rim * mix(vec3f(1.0), frame.ambient, material.rimLightingMix);
}
