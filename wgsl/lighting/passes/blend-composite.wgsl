// #import ../../common/color.wgsl
// #requires ColorMap, loadColor

@group(1) @binding(0) var opaque: ColorMap;
@group(1) @binding(1) var layer: texture_2d<f32>;
@group(1) @binding(2) var image: texture_storage_2d<rgba8unorm, write>;

// Blends in linear light, between images that hold display values.
fn work(pixel: vec2i) -> bool {
  let below = loadColor(opaque, pixel);
  let top = textureLoad(layer, pixel, 0);
  let mixed = over(top, vec4f(toLinear(below.rgb / max(below.a, 1e-6)), 1.0) * below.a);
  textureStore(image, pixel, select(below, vec4f(toDisplay(mixed.rgb / mixed.a), 1.0) * mixed.a, top.a > 0.0));
  return false;
}
