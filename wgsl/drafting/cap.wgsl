// #import ../common/begin.wgsl
// #import ../common/frame.wgsl
// #import ../gbuffer/packing.wgsl
// #import ../geometry/vertex.wgsl
// #import cap-vertex.wgsl

// Stands in for geometry/plain.wgsl. A cap has its material's own colour: a texture says nothing of the inside.
struct Varyings {
  @builtin(position) @invariant position: vec4f,
  @location(0) @interpolate(flat) ids: vec3u,
}

@vertex
fn vertexMain(v: CapVertex) -> Varyings {
  begin();
  return Varyings(capPosition(v), packIds(v.ids.x, v.ids.y, SAMPLE_CAP, 0u));
}

fn fragmentOf(in: Varyings, front: bool) -> Fragment {
  begin();
  let normal = (frame.toView * vec4f(frame.section.xyz, 0.0)).xyz;
  return Fragment(packSample(in.position.z, normal, in.ids, 0.0), vec4u(0u), 1.0);
}
