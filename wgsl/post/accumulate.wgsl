// #import ../common/frame.wgsl
// #requires ColorMap, loadColor

// Averages display values, not light: a line then has the same weight at any number of samples.
@group(1) @binding(0) var latest: ColorMap;
// 16 bits a channel, which holds 257 samples of 8.
@group(1) @binding(1) var<storage, read_write> sums: array<vec2u>;
@group(1) @binding(2) var mean: texture_storage_2d<rgba8unorm, write>;

fn work(pixel: vec2i) -> bool {
  let index = pixel.y * frame.size.x + pixel.x;
  let color = loadColor(latest, pixel) * (255.0 / 65535.0);
  let words = select(sums[index], vec2u(0u), frame.samples == 1.0) + vec2u(pack2x16unorm(color.rg), pack2x16unorm(color.ba));
  sums[index] = words;
  let sum = vec4f(unpack2x16unorm(words.x), unpack2x16unorm(words.y)) * (65535.0 / 255.0);
  let weight = select(frame.samples, sum.a + 1e-9, frame.straightAlpha != 0u);
  textureStore(mean, pixel, sum / vec4f(vec3f(weight), frame.samples));
  return false;
}
