// #import ../common/begin.wgsl
// #import ../gbuffer/packing.wgsl
// #import vertex.wgsl
// #requires clipToSection

// Opaque surfaces of one colour, lit at each pixel.
struct Varyings {
  // Invariant, so that a forward pass meets the very depths that the maps pass wrote.
  @builtin(position) @invariant position: vec4f,
  // w is the line's weight.
  @location(0) normal: vec4f,
  @location(1) @interpolate(flat) ids: vec3u,
}

@vertex
fn vertexMain(v: Vertex) -> Varyings {
  begin();
  return Varyings(clipPosition(v), vec4f(viewNormal(v), lineWeightOf(u32(v.normal.w))), packedIds(v));
}

fn fragmentOf(in: Varyings, front: bool) -> Fragment {
  begin();
  clipToSection(in.position);
  return Fragment(packSample(in.position.z, select(-in.normal.xyz, in.normal.xyz, front), in.ids, in.normal.w), vec4u(0u), 1.0);
}
