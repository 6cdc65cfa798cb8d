// #import ../../common/color.wgsl
// #import ../../common/frame.wgsl
// #import ../../gbuffer/packing.wgsl
// #import ../../gbuffer/read.wgsl
// #import ../../lines/ink.wgsl
// #import ../shading.wgsl
// #requires mayInk, nextCross

// For a kernel of one pixel a thread. It shades in one place: a wave whose threads took two branches would run both.
@group(1) @binding(2) var image: texture_storage_2d<rgba8unorm, write>;

fn work(pixel: vec2i) -> bool {
  let taps = nextCross(pixel);
  let inks = mayInk(taps);
  let covered = !isBackground(taps.centre);
  var color = frame.background;
  if covered {
    color = shadePixel(pixel, taps.centre, loadSurface(pixel));
  }
  if inks {
    color = over(thinInk(inkAt(pixel, taps)), color);
  }
  if inks | covered {
    textureStore(image, pixel, color);
  }
  return false;
}
