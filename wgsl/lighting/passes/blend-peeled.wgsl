// #import blend-fragment.wgsl
// #requires Varyings, fragmentOf

// Blends what lies behind one peeled layer, as far as the next. The ranges meet, so each fragment is drawn just once.
@group(1) @binding(0) var lastLayer: texture_depth_2d;
@group(1) @binding(1) var thisLayer: texture_depth_2d;

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) -> @location(0) vec4f {
  let fragment = fragmentOf(in, front);
  let pixel = vec2i(in.position.xy);
  if in.position.z >= textureLoad(lastLayer, pixel, 0) || in.position.z < textureLoad(thisLayer, pixel, 0) {
    return vec4f(0.0);
  }
  return blendedLight(pixel, fragment);
}
