// #import vertex.wgsl
// #requires Varyings, fragmentOf

// The pass's own depth buffer keeps the farthest surface, so the test against the opaque scene is made here.
@group(1) @binding(0) var opaqueDepth: texture_depth_2d;

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) -> GBufferOutput {
  let fragment = fragmentOf(in, front);
  if in.position.z < textureLoad(opaqueDepth, vec2i(in.position.xy), 0) {
    discard;
  }
  return GBufferOutput(fragment.texel, fragment.surface);
}
