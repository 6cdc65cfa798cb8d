// #import ../common/color.wgsl
// #requires ColorMap, isUnderLine, loadColor

// Lays the dashes over the picture, but for those under a visible line.
@group(1) @binding(2) var dashes: texture_2d<u32>;
@group(1) @binding(3) var inked: ColorMap;
@group(1) @binding(4) var image: texture_storage_2d<rgba8unorm, write>;

fn work(pixel: vec2i) -> bool {
  textureStore(image, pixel, loadColor(inked, pixel));
  return textureLoad(dashes, pixel, 0).x >= 0x1000000u;
}

fn ink(pixel: vec2i) {
  let dash = textureLoad(dashes, pixel, 0);
  if !isUnderLine(vec2i(floor(vec2f(pixel) + 0.5 + unpack2x16float(dash.y)))) {
    let color = unpack4x8unorm(dash.x);
    textureStore(image, pixel, over(vec4f(color.rgb, 1.0) * color.a, loadColor(inked, pixel)));
  }
}
