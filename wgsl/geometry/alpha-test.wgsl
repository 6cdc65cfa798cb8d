// #import ../common/material.wgsl

// A blended surface that is too faint to see leaves no line either.
fn alphaTest(alpha: f32) {
  if alpha < select(0.004, material.alphaCutoff, (material.flags & MASKED) != 0u) {
    discard;
  }
}
