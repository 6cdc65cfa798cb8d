// #import blend-fragment.wgsl
// #requires Varyings, fragmentOf

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) -> @location(0) vec4f {
  return blendedLight(vec2i(in.position.xy), fragmentOf(in, front));
}
