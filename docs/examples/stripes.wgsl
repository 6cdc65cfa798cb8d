// An engraving: level lines that thicken as the light fails.
fn stripe(height: f32, width: f32) -> f32 {
  return step(abs(fract(height) - 0.5), 0.5 * width);
}

fn shade(surface: Surface, light: Light, params: Params) -> vec3f {
  let facing = max(dot(surface.normal, light.direction), 0.0);
  let inked = stripe(0.5 * params.count * surface.position.y, 0.8 - facing);
  return light.color * mix(surface.color, params.ink, inked);
}
