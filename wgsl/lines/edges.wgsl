// #import ../common/color.wgsl
// #import ink.wgsl
// #requires ColorMap, crossAt, loadColor, mayInk, nextCross

@group(1) @binding(2) var shaded: ColorMap;
@group(1) @binding(3) var image: texture_storage_2d<rgba8unorm, write>;

fn work(pixel: vec2i) -> bool {
  let inks = mayInk(nextCross(pixel));
  if !inks {
    textureStore(image, pixel, loadColor(shaded, pixel));
  }
  return inks;
}

fn ink(pixel: vec2i) {
  textureStore(image, pixel, over(thinInk(inkAt(pixel, crossAt(pixel))), loadColor(shaded, pixel)));
}
