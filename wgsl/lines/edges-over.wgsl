// #import ../common/begin.wgsl
// #import ../common/fullscreen-triangle.wgsl
// #import ink.wgsl

@fragment
fn fragmentMain(@builtin(position) position: vec4f) -> @location(0) vec4f {
  begin();
  let pixel = vec2i(position.xy);
  return thinInk(inkIfAny(pixel));
}
