// #import ../shading.wgsl
// #requires Varyings, fragmentOf

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) -> @location(0) vec4f {
  let fragment = fragmentOf(in, front);
  return shadePixel(vec2i(in.position.xy), fragment.texel, fragment.surface);
}
