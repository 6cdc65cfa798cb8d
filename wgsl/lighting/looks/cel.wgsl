// #import ../../common/frame.wgsl
// #import ../../common/material.wgsl
// #import ../../common/switches.wgsl
// #import ../surface.wgsl
// #import common.wgsl

// A material that is darker than this, in linear light, is lifted to it. Otherwise its bands could not be told apart.
const BLACKEST = 0.045;

fn bandTone(level: f32) -> f32 {
  let first = select(vec4f(0.0), material.bandRises[0], vec4f(level) >= material.bandLevels[0]);
  let second = select(vec4f(0.0), material.bandRises[1], vec4f(level) >= material.bandLevels[1]);
  return dot(first + second, vec4f(1.0));
}

fn look_cel(s: Surface, light: LightSum) -> vec3f {
  let rampSize = material.tableSize;
  var lit: vec3f;
  if hasRamps && rampSize > 0u {
    let entry = min(u32(saturate(light.level) * f32(rampSize)), rampSize - 1u);
    lit = tables[material.tableStart + entry].rgb * light.tint;
  } else {
    lit = mix(material.shadeColor, light.tint, bandTone(light.level));
  }
  lit += saturate(1.0 - lit) * frame.ambient;

  // The rim is a crescent on the side away from the light. A lit floor seen at a slant therefore has none.
  let rimEdge = material.rimWidth * saturate(-2.0 * light.signedLevel);
  if max(dot(s.normal, s.view), 0.0) < rimEdge {
    lit = mix(lit, light.tint, material.rim);
  }
  let lift = max(BLACKEST - max(material.color.r, max(material.color.g, material.color.b)), 0.0);
  var color = (s.color + lift) * lit;
  if light.halfway > highlightEdge() {
    color = layOver(color, light.tint, material.highlight * saturate(2.0 * light.level));
  }
  return color;
}
