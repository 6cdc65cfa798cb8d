// #import ../common/frame.wgsl

// What a lighting model is given. Vectors are unit length and in view space; colours are linear.
//
// wgsl/lighting/brdf/diffuse-NAME.wgsl    fn diffuse_NAME(s: Surface, l: vec3f) -> vec3f
// wgsl/lighting/brdf/specular-NAME.wgsl   fn specular_NAME(s: Surface, l: vec3f) -> vec3f
//   What is reflected of a white light of strength 1 from `l`. It counts only where N·L > 0.
// wgsl/lighting/looks/NAME.wgsl            fn look_NAME(s: Surface, light: LightSum) -> vec3f
//   The whole colour, ambient light included, before emission is added.
//
// A hyphen in NAME becomes _. Other parameters are read as `material.KEY`.
// These run in compute, fragment and vertex stages, so they take no derivatives.
struct Surface {
  position: vec3f,
  normal: vec3f,
  // Toward the eye.
  view: vec3f,
  // These three have textures and vertex colours multiplied in.
  color: vec3f,
  roughness: f32,
  metallic: f32,
  // The sample's place in the whole image, in pixels from the top left.
  pixel: vec2f,
}

// All the lights at once, so that a look bands once. Strength is intensity × attenuation × cone × shadow.
struct LightSum {
  // Σ strength × max(N·L, 0).
  level: f32,
  // Σ strength × N·L, negative on the far side. A shadow counts as N·L ≤ 0.
  signedLevel: f32,
  // The lights' colours, averaged by what each adds to `level`.
  tint: vec3f,
  // The largest R·V and N·H among the lights that reach the surface with some strength.
  mirror: f32,
  halfway: f32,
}

// t1 = normalize(N × world x), or N × world y where N lies along x.
fn tangentOf(normal: vec3f) -> vec3f {
  let worldAxes = transpose(frame.toWorld);
  let tangent = cross(normal, worldAxes[0].xyz);
  return normalize(select(tangent, cross(normal, worldAxes[1].xyz), dot(tangent, tangent) < 1e-7));
}
