// #import ink.wgsl
// #requires crossAt, mayInk, nextCross

@group(1) @binding(2) var seeds: texture_storage_2d<rg32uint, write>;

fn work(pixel: vec2i) -> bool {
  return mayInk(nextCross(pixel));
}

fn ink(pixel: vec2i) {
  textureStore(seeds, pixel, seedOf(inkAt(pixel, crossAt(pixel))));
}
