// #import ../read.wgsl
// #requires crossAt

// A thread that has one pixel has nothing to reuse.
fn nextCross(pixel: vec2i) -> Cross {
  return crossAt(pixel);
}
