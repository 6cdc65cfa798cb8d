// #import ../common/frame.wgsl
// #import ../gbuffer/packing.wgsl

// The other files here each give `vertexMain`, its `Varyings`, and `fragmentOf`.
struct Vertex {
  @location(0) position: vec3f,
  // w is the line code, a whole number.
  @location(1) normal: vec4f,
  // The rows of the instance's matrix, into scene space.
  @location(2) row0: vec4f,
  @location(3) row1: vec4f,
  @location(4) row2: vec4f,
  // Material, object and flags.
  @location(5) ids: vec3u,
}

struct Fragment {
  texel: vec4u,
  surface: vec4u,
  alpha: f32,
}

struct GBufferOutput {
  @location(0) texel: vec4u,
  @location(1) surface: vec4u,
}

fn packedIds(v: Vertex) -> vec3u {
  return packIds(v.ids.x, v.ids.y, v.ids.z, u32(v.normal.w));
}

fn scenePosition(v: Vertex) -> vec4f {
  return vec4f(vec4f(v.position, 1.0) * mat3x4f(v.row0, v.row1, v.row2), 1.0);
}

fn clipPosition(v: Vertex) -> vec4f {
  return frame.toClip * scenePosition(v);
}

// Finite even for a zero vector.
fn inverseLength(v: vec3f) -> f32 {
  return inverseSqrt(dot(v, v) + 1e-36);
}

fn unitOrZero(v: vec3f) -> vec3f {
  return v * inverseLength(v);
}

// By the cofactor matrix: the inverse transpose, up to the determinant. A mirror turns both it and the winding over.
fn viewNormal(v: Vertex) -> vec3f {
  let cofactors = mat3x3f(cross(v.row1.xyz, v.row2.xyz), cross(v.row2.xyz, v.row0.xyz), cross(v.row0.xyz, v.row1.xyz));
  let inScene = unitOrZero(v.normal.xyz * cofactors);
  return (frame.toView * vec4f(inScene, 0.0)).xyz;
}

fn facingNormal(normal: vec3f, front: bool) -> vec3f {
  return normal * (inverseLength(normal) * select(-1.0, 1.0, front));
}
