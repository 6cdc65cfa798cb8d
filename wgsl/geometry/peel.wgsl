// #requires Varyings, fragmentOf

// Depth peeling: of what lies behind the last layer, the pass's depth buffer keeps the nearest.
@group(1) @binding(0) var lastLayer: texture_depth_2d;

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) {
  _ = fragmentOf(in, front);
  if in.position.z >= textureLoad(lastLayer, vec2i(in.position.xy), 0) {
    discard;
  }
}
