// #import ../../gbuffer/packing.wgsl
// #import ../../gbuffer/read.wgsl
// #import ../../lines/ink.wgsl
// #import ../shading.wgsl
// #requires crossAt, mayInk, nextCross

@group(1) @binding(2) var shaded: texture_storage_2d<rgba8unorm, write>;
@group(1) @binding(3) var seeds: texture_storage_2d<rg32uint, write>;

fn work(pixel: vec2i) -> bool {
  let taps = nextCross(pixel);
  if !isBackground(taps.centre) {
    textureStore(shaded, pixel, shadePixel(pixel, taps.centre, loadSurface(pixel)));
  }
  return mayInk(taps);
}

fn ink(pixel: vec2i) {
  textureStore(seeds, pixel, seedOf(inkAt(pixel, crossAt(pixel))));
}
