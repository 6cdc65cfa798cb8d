// In view space.
struct Light {
  // From view space to the shadow map's clip space.
  toShadow: mat4x4f,
  // For a directional light, the way toward it.
  position: vec3f,
  color: vec3f,
  intensity: f32,
  // Their product, which is all that a smooth model fetches.
  radiance: vec3f,
  attenuation: vec3f,
  // 0 for no range, and −1 for a directional light.
  inverseRangeSquared: f32,
  // The way a spot shines.
  axis: vec3f,
  // −1 for no shadow.
  shadowLayer: i32,
  // x × cos(angle from the axis) + y is 0 at the outer angle and 1 at the inner.
  cone: vec2f,
  // The size of a shadow map texel where clip w is 1.
  shadowTexel: f32,
}

@group(0) @binding(3) var<storage, read> lights: array<Light>;
// The one that `useLight(index)` last picked.
var<private> activeLight: Light;

fn useLight(index: u32) {
  // #copy Light: activeLight = lights[index]
}
