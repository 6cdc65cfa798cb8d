// #import ../ink.wgsl
// #import mark.wgsl
// #requires crossAt

fn ink(pixel: vec2i) {
  plantSeed(pixel, seedOf(inkAt(pixel, crossAt(pixel))));
}
