// #import append.wgsl

// Lists the pixels that may take ink, for trace.wgsl.
fn ink(pixel: vec2i) {
  let at = atomicAdd(&tally.count, 1u);
  if at < arrayLength(&tally.words) {
    atomicStore(&tally.words[at], u32(pixel.x | (pixel.y << 16u)));
    dispatchUpTo(at);
  }
}
