// #import vertex.wgsl
// #requires Varyings, fragmentOf

// The depth bias of one layer: in steps of the depth format, and in pixels along the surface's slope. The second covers
// two faces whose corners are each snapped to a sixteenth of a pixel.
const LAYER_UNITS = 256;
const LAYER_SLOPE = 0.14;
override layer = 0.0;

// The pass's own depth buffer keeps the farthest surface, so the test against the opaque scene is made here.
@group(1) @binding(0) var opaqueDepth: texture_depth_2d;

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) -> GBufferOutput {
  let fragment = fragmentOf(in, front);
  let z = in.position.z;
  if z + layer * (z * LAYER_UNITS * 0x1p-23 + LAYER_SLOPE * fwidth(z)) < textureLoad(opaqueDepth, vec2i(in.position.xy), 0) {
    discard;
  }
  return GBufferOutput(fragment.texel, fragment.surface);
}
