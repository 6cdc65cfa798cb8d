// #import ink.wgsl
// #import strokes/mark.wgsl
// #requires crossAt, mayInk, nextCross

fn work(pixel: vec2i) -> bool {
  return mayInk(nextCross(pixel));
}

fn ink(pixel: vec2i) {
  plantSeed(pixel, seedOf(inkAt(pixel, crossAt(pixel))));
}
