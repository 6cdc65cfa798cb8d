// #import ../../gbuffer/packing.wgsl
// #import ../shading.wgsl
// #requires Varyings, fragmentOf

// Linear light, premultiplied.
@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) -> @location(0) vec4f {
  let fragment = fragmentOf(in, front);
  let tap = unpackSample(fragment.texel);
  let light = lightPixel(vec2i(in.position.xy), tap, unpackTextured(tap, fragment.surface));
  return vec4f(saturate(light), 1.0) * fragment.alpha;
}
