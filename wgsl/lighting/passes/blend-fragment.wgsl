// #import ../../gbuffer/mtoon.wgsl
// #import ../../gbuffer/packing.wgsl
// #import ../../geometry/vertex.wgsl
// #import ../shading.wgsl

// Linear light, premultiplied.
fn blendedLight(pixel: vec2i, fragment: Fragment) -> vec4f {
  let tap = unpackSample(fragment.texel);
  return vec4f(saturate(lightPixel(pixel, tap, unpackSurface(tap, fragment.surface))), 1.0) * fragment.alpha;
}
