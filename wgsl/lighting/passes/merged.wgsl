// #import ../shading.wgsl
// #requires Varyings, fragmentOf

struct Targets {
  @location(0) texel: vec4u,
  @location(1) color: vec4f,
}

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) -> Targets {
  let fragment = fragmentOf(in, front);
  return Targets(fragment.texel, shadePixel(vec2i(in.position.xy), fragment.texel, fragment.surface));
}
