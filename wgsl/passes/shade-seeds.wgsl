@group(1) @binding(2) var shaded: texture_storage_2d<rgba8unorm, write>;
@group(1) @binding(3) var seeds: texture_storage_2d<rg32uint, write>;

fn work(pixel: vec2i) {
  let taps = crossAt(pixel);
  textureStore(shaded, pixel, shadePixel(pixel, taps.centre, loadSurface(pixel)));
  textureStore(seeds, pixel, seedOf(inkAt(pixel, taps)));
}
