// #import ../../common/color.wgsl
// #import ../../lines/ink.wgsl
// #import ../shading.wgsl
// #requires Varyings, fragmentOf

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) -> @location(0) vec4f {
  let fragment = fragmentOf(in, front);
  let pixel = vec2i(in.position.xy);
  return over(thinInk(inkIfAny(pixel)), shadePixel(pixel, fragment.texel, fragment.surface));
}
