// #import ../../common/color.wgsl
// #import ../../common/material.wgsl
// #import ../surface.wgsl
// #import common.wgsl

// Gooch, Gooch, Shirley and Cohen 1998, in display values: cool to warm, leaving black and white to lines and highlights.
fn look_gooch(s: Surface, light: LightSum) -> vec3f {
  let own = toDisplay(s.color * light.tint);
  let cool = toDisplay(material.coolColor) + 0.3 * own;
  let warm = toDisplay(material.warmColor) + 0.75 * own;
  let tone = mix(cool, warm, saturate(0.5 + 0.5 * light.signedLevel));
  let edge = highlightEdge();
  let gleam = saturate((light.halfway - edge) / max(1.0 - edge, 1e-6));
  return toLinear(mix(saturate(tone), vec3f(1.0), material.highlight * gleam * gleam));
}
