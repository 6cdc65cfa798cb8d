// #import ../common/frame.wgsl
// #import ../gbuffer/read.wgsl
// #requires mayInk

// The pixel that a line passes through always has a neighbour on its other side.
fn isUnderLine(pixel: vec2i) -> bool {
  return mayInk(loadCross(clamp(pixel, vec2i(0), frame.size - 1)));
}
