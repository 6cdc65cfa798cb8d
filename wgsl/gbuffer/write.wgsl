// #import ../geometry/vertex.wgsl
// #requires Varyings, fragmentOf

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) -> GBufferOutput {
  let fragment = fragmentOf(in, front);
  return GBufferOutput(fragment.texel, fragment.surface);
}
