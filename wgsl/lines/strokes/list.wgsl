// An entry of the list of pixels that a stroke may cover.
struct StrokePixel {
  // x | y << 16.
  pixel: u32,
  // The picture's colour there, kept by the first stroke pass so that the second can draw in place.
  under: u32,
}

const LIST_THREADS = 64u;
// WebGPU's default limit on workgroups along one axis.
const MOST_GROUPS = 65535u;

fn unpackPixel(word: u32) -> vec2i {
  return vec2i(vec2u(word & 0xffffu, word >> 16u));
}
