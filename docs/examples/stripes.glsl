// An engraving: level lines that thicken as the light fails.
float stripe(float height, float width) {
  return step(abs(fract(height) - 0.5), 0.5 * width);
}

vec3 shade(Surface surface, Light light, Params params) {
  float facing = max(dot(surface.normal, light.direction), 0.0);
  float inked = stripe(0.5 * params.count * surface.position.y, 0.8 - facing);
  return light.color * mix(surface.color, params.ink, inked);
}
