// Averages display values, not light: a line then has the same weight at any number of samples.
struct Averaging {
  // Samples so far, this one included.
  count: u32,
  // Whether the mean gets straight alpha, as a PNG file wants.
  straight: u32,
}

@group(0) @binding(0) var<uniform> averaging: Averaging;
@group(0) @binding(1) var latest: texture_2d<f32>;
// 16 bits a channel, which holds 257 samples of 8.
@group(0) @binding(2) var<storage, read_write> sums: array<vec2u>;
@group(0) @binding(3) var mean: texture_storage_2d<rgba8unorm, write>;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(latest);
  if any(id.xy >= size) {
    return;
  }
  let index = id.y * size.x + id.x;
  let bytes = vec4u(textureLoad(latest, id.xy, 0) * 255.0 + 0.5);
  let words = select(sums[index], vec2u(0u), averaging.count == 1u) + (bytes.xy | (bytes.zw << vec2u(16u)));
  sums[index] = words;
  let sum = vec4f(vec4u(words & vec2u(0xffffu), words >> vec2u(16u)));
  let full = 255.0 * f32(averaging.count);
  textureStore(mean, id.xy, vec4f(sum.rgb / select(full, max(sum.a, 1.0), averaging.straight != 0u), sum.a / full));
}
