// #import ../common/fullscreen-triangle.wgsl

@group(0) @binding(0) var larger: texture_2d<f32>;
@group(0) @binding(1) var filtering: sampler;

override isMask = false;

@fragment
fn fragmentMain(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let size = max(textureDimensions(larger) / 2u, vec2u(1u));
  let mean = textureSampleLevel(larger, filtering, position.xy / vec2f(size), 0.0);
  return vec4f(mean.rgb, select(mean.a, ceil(mean.a), isMask));
}
