// #import ../common/material.wgsl

// The range of alpha that this draw keeps. A blended mesh may be drawn twice: its solid texels, and then the rest.
override leastAlpha = 0.004;
override alphaLimit = 2.0;
// If set, a texel gets lines only where its alpha is even, and is this much of the material's opacity.
override linedAlpha = 0.0;

// Gives whether the fragment may have lines.
fn alphaTest(alpha: f32) -> bool {
  var lined = true;
  if linedAlpha > 0.0 {
    let change = fwidth(alpha);
    lined = alpha >= linedAlpha * material.opacity && change < 0.25 * alpha;
  }
  if alpha < select(leastAlpha, material.alphaCutoff, (material.flags & MASKED) != 0u) || alpha >= alphaLimit {
    discard;
  }
  return lined;
}
