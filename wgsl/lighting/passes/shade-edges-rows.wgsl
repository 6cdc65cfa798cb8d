// #import ../../common/color.wgsl
// #import ../../common/frame.wgsl
// #import ../../gbuffer/packing.wgsl
// #import ../../gbuffer/read.wgsl
// #import ../../lines/ink.wgsl
// #import ../shading.wgsl
// #requires crossAt, mayInk, nextCross

// For the row kernel, which puts off the few pixels that take ink, and shades each of them then.
@group(1) @binding(2) var image: texture_storage_2d<rgba8unorm, write>;

fn work(pixel: vec2i) -> bool {
  let taps = nextCross(pixel);
  let inks = mayInk(taps);
  if !(inks | isBackground(taps.centre)) {
    textureStore(image, pixel, shadePixel(pixel, taps.centre, loadSurface(pixel)));
  }
  return inks;
}

fn ink(pixel: vec2i) {
  let taps = crossAt(pixel);
  var color = frame.background;
  if !isBackground(taps.centre) {
    color = shadePixel(pixel, taps.centre, loadSurface(pixel));
  }
  textureStore(image, pixel, over(thinInk(inkAt(pixel, taps)), color));
}
