// #import ../common/begin.wgsl
// #import ../gbuffer/packing.wgsl
// #import vertex.wgsl

// Opaque surfaces of one colour, lit at each pixel.
struct Varyings {
  // Invariant, so that a forward pass meets the very depths that the maps pass wrote.
  @builtin(position) @invariant position: vec4f,
  @location(0) normal: vec3f,
  @location(1) @interpolate(flat) ids: vec3u,
}

@vertex
fn vertexMain(v: Vertex) -> Varyings {
  begin();
  return Varyings(clipPosition(v), viewNormal(v), packedIds(v));
}

fn fragmentOf(in: Varyings, front: bool) -> Fragment {
  begin();
  return Fragment(packSample(in.position.z, facingNormal(in.normal, front), in.ids), vec4u(0u), 1.0);
}
