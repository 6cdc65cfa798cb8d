// #import ../../gbuffer/packing.wgsl
// #import ../../gbuffer/read.wgsl
// #import ../shading.wgsl
// #requires mayInk, nextCross

@group(1) @binding(5) var shaded: texture_storage_2d<rgba8unorm, write>;

fn work(pixel: vec2i) -> bool {
  let taps = nextCross(pixel);
  if !isBackground(taps.centre) {
    textureStore(shaded, pixel, shadePixel(pixel, taps.centre, loadSurface(pixel)));
  }
  return mayInk(taps);
}
