@group(1) @binding(2) var shaded: texture_storage_2d<rgba8unorm, write>;

fn work(pixel: vec2i) {
  textureStore(shaded, pixel, shadePixel(pixel, loadQuad(gbuffer, pixel), loadSurface(pixel)));
}
