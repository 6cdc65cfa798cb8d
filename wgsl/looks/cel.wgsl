fn look_cel(s: Surface, light: LightSum) -> vec3f {
  let m = s.material;
  let rampSize = materials[m].tableSize;
  var lit: vec3f;
  if rampSize > 0u {
    let entry = min(u32(saturate(light.level) * f32(rampSize)), rampSize - 1u);
    lit = tables[materials[m].tableStart + entry].rgb * light.tint;
  } else {
    var tone = 0.0;
    // From the top, since most of a picture is in the brightest band.
    for (var i = materials[m].bandCount; i > 0u; i--) {
      let band = materials[m].bands[i - 1u];
      if light.level >= band.x {
        tone = band.y;
        break;
      }
    }
    lit = mix(materials[m].shadeColor, light.tint, tone);
  }
  lit += saturate(1.0 - lit) * frame.ambient;

  // The rim is a crescent on the side away from the light. A lit floor seen at a slant therefore has none.
  let rimEdge = materials[m].rimWidth * saturate(-2.0 * light.signedLevel);
  if max(dot(s.normal, s.view), 0.0) < rimEdge {
    lit = mix(lit, light.tint, materials[m].rim);
  }
  var color = s.color * lit;
  if light.halfway > highlightEdge(s) {
    color = layOver(color, light.tint, materials[m].highlight * saturate(2.0 * light.level));
  }
  return color;
}
