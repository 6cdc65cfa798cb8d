// #import ../common/begin.wgsl
// #import ../common/frame.wgsl
// #import ../common/material.wgsl
// #import ../common/switches.wgsl
// #import ../gbuffer/mtoon.wgsl
// #import ../gbuffer/packing.wgsl
// #import vertex.wgsl
// #requires clipToSection

// Points, as discs that face the eye. Each is a triangle of src/mesh/sprites.ts, opened out round its disc.
struct Varyings {
  @builtin(position) @invariant position: vec4f,
  // From the middle, in radii.
  @location(0) offset: vec2f,
  @location(1) @interpolate(flat) ids: vec3u,
  @location(2) @interpolate(flat) color: vec3f,
  @location(3) @interpolate(flat) normal: vec3f,
}

// `sizes` has the radius in z, and the least radius in pixels in w.
@vertex
fn vertexMain(v: Vertex, @location(6) sizes: vec4f, @location(7) color: vec4f, @builtin(vertex_index) index: u32) -> Varyings {
  begin();
  pickMaterial(v.ids.x);
  let corner = index % 3u;
  let offset = select(vec2f(select(1.7321, -1.7321, corner == 1u), -1.0), vec2f(0.0, 2.0), corner == 0u);
  let middle = clipPosition(v);
  let scale = sqrt((dot(v.row0.xyz, v.row0.xyz) + dot(v.row1.xyz, v.row1.xyz) + dot(v.row2.xyz, v.row2.xyz)) / 3.0);
  let tint = select(vec4f(1.0), color, (material.flags & VERTEX_COLORS) != 0u);
  let clear = (material.flags & (MASKED | BLENDED)) != 0u && tint.a == 0.0;
  // In pixels, times the w that the rasteriser divides by.
  let radius = select(max(sizes.z * scale / frame.ray.x, sizes.w * middle.w), 0.0, clear);

  // A point has no inside, so its normal is turned toward the eye. With none, it looks straight there.
  let eye = select(vec3f(0.0, 0.0, 1.0), -(frame.toView * scenePosition(v)).xyz, frame.perspective != 0u);
  let own = viewNormal(v);
  let normal = select(facingNormal(own, dot(own, eye) >= 0.0), vec3f(0.0, 0.0, 1.0), all(v.normal.xyz == vec3f(0.0)));
  let position = middle + vec4f(offset * radius * 2.0 / vec2f(frame.size), 0.0, 0.0);
  return Varyings(position, offset, packedIds(v), tint.rgb, normal);
}

// Its own normal only shades it, as a normal map would: the noise in a scan's normals must draw no creases.
fn fragmentOf(in: Varyings, front: bool) -> Fragment {
  begin();
  if dot(in.offset, in.offset) > 1.0 {
    discard;
  }
  clipToSection(in.position);
  let textured = Textured(in.color, vec3f(1.0), in.normal, 1.0, 1.0);
  if hasMToon {
    useMaterial(in.ids.x);
  }
  return Fragment(packSample(in.position.z, vec3f(0.0, 0.0, 1.0), in.ids, lineWeightOf(0u)), packSurface(textured, PLAIN_MTOON), 1.0);
}
