@group(1) @binding(2) var image: texture_storage_2d<rgba8unorm, write>;

fn work(pixel: vec2i) {
  let taps = crossAt(pixel);
  textureStore(image, pixel, over(thinInk(inkAt(pixel, taps)), shadePixel(pixel, taps.centre, loadSurface(pixel))));
}
