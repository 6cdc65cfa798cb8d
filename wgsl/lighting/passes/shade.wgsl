// #import ../../gbuffer/packing.wgsl
// #import ../../gbuffer/read.wgsl
// #import ../shading.wgsl
// #requires loadQuad

@group(1) @binding(2) var shaded: texture_storage_2d<rgba8unorm, write>;

fn work(pixel: vec2i) -> bool {
  let texel = loadQuad(gbuffer, pixel);
  if !isBackground(texel) {
    textureStore(shaded, pixel, shadePixel(pixel, texel, loadSurface(pixel)));
  }
  return false;
}
