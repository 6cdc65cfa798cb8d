// For opaque draws: a `discard` anywhere in a shader costs most GPUs their early depth write.
fn alphaTest(alpha: f32) -> bool {
  return true;
}
