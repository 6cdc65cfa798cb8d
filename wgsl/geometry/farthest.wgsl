// The pass's own depth buffer keeps the farthest surface, so the test against the opaque scene is made here.
@group(1) @binding(0) var opaqueDepth: texture_depth_2d;

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) -> MapTargets {
  let fragment = fragmentOf(in, front);
  if in.position.z < textureLoad(opaqueDepth, vec2i(in.position.xy), 0) {
    discard;
  }
  return MapTargets(fragment.texel, fragment.surface);
}
