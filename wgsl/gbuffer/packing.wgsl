// #import ../common/material.wgsl
// #import ../common/switches.wgsl

// The G-buffer's packing. One rgba32uint texel holds all that a line needs, so a tap is one fetch.
//   x        reversed-Z depth, as f32
//   y, z, w  high halves: the normal, as snorm16
//            low halves: the material; the object's low 16 bits; its high 8, and the flags
// The background is all zero. The normal is the geometry's, in view space: a normal map draws no lines.
struct GBufferSample {
  depth: f32,
  normal: vec3f,
  material: u32,
  // Counts from 1.
  object: u32,
  flags: u32,
}

// The surface texel is in use; and holds a colour that is lit already.
const SAMPLE_TEXTURED = 0x100u;
const SAMPLE_LIT = 0x200u;
const SAMPLE_BLENDED = 0x400u;

// `n` is at most a unit long. Adding 1.5 × 2²³ leaves a float's whole part in its low bits, in two's complement.
fn packNormal(n: vec3f) -> vec3u {
  return bitcast<vec3u>(n * 32767.0 + 12582912.0) * 0x10000u;
}

// Whatever the low halves hold is less than one step of the normal, so they need no masking.
const NORMAL_STEP = 1.0 / (32767.0 * 65536.0);

fn unpackNormal(words: vec3u) -> vec3f {
  return vec3f(bitcast<vec3i>(words)) * NORMAL_STEP;
}

// The three low halves. Packing them once a vertex spares each fragment the work.
fn packIds(material: u32, object: u32, flags: u32) -> vec3u {
  return vec3u(material, object & 0xffffu, (object >> 16u) | flags);
}

fn packSample(depth: f32, normal: vec3f, ids: vec3u) -> vec4u {
  return vec4u(bitcast<u32>(depth), packNormal(normal) | ids);
}

fn unpackSample(texel: vec4u) -> GBufferSample {
  let object = (texel.z & 0xffffu) + (texel.w & 0xffu) * 0x10000u;
  return GBufferSample(bitcast<f32>(texel.x), unpackNormal(texel.yzw), texel.y & 0xffffu, object, texel.w);
}

fn isBackground(texel: vec4u) -> bool {
  return texel.x == 0u;
}

// Whether any of four texels is of another object or material than `c`.
fn identitiesDiffer(c: vec4u, l: vec4u, r: vec4u, u: vec4u, d: vec4u) -> bool {
  let bits = (c.yzw ^ l.yzw) | (c.yzw ^ r.yzw) | (c.yzw ^ u.yzw) | (c.yzw ^ d.yzw);
  return ((bits.x | bits.y | bits.z) & 0xffffu) != 0u;
}

// The four neighbours of a pixel side by side, as a filter wants them: left, right, up, down.
struct Neighbours {
  depth: vec4f,
  x: vec4f,
  y: vec4f,
  z: vec4f,
  material: vec4u,
  object: vec4u,
  flags: vec4u,
}

fn unpackNeighbours(l: vec4u, r: vec4u, u: vec4u, d: vec4u) -> Neighbours {
  let y = vec4u(l.y, r.y, u.y, d.y);
  let z = vec4u(l.z, r.z, u.z, d.z);
  let w = vec4u(l.w, r.w, u.w, d.w);
  return Neighbours(
    bitcast<vec4f>(vec4u(l.x, r.x, u.x, d.x)),
    vec4f(bitcast<vec4i>(y)) * NORMAL_STEP,
    vec4f(bitcast<vec4i>(z)) * NORMAL_STEP,
    vec4f(bitcast<vec4i>(w)) * NORMAL_STEP,
    y & vec4u(0xffffu),
    (z & vec4u(0xffffu)) + (w & vec4u(0xffu)) * 0x10000u,
    w,
  );
}

// What textures and vertex colours gave: a second rgba32uint target, present only if the scene has any.
// Each but the normal multiplies the material's own value.
struct Textured {
  color: vec3f,
  emissive: vec3f,
  normal: vec3f,
  roughness: f32,
  metallic: f32,
}

// Ten bits a channel, of the square root, which spaces them about as sRGB does.
fn packColor(color: vec3f) -> u32 {
  return dot(vec3u(sqrt(saturate(color)) * 1023.0 + 0.5), vec3u(1u, 0x400u, 0x100000u));
}

fn unpackColor(word: u32) -> vec3f {
  let root = vec3f(vec3u(word) & vec3u(0x3ffu, 0xffc00u, 0x3ff00000u)) * (1.0 / vec3f(0x3ff, 0xffc00, 0x3ff00000));
  return root * root;
}

fn packTextured(t: Textured) -> vec4u {
  let finish = pack4x8unorm(vec4f(0.0, 0.0, t.roughness, t.metallic));
  let normal = vec2u(pack2x16snorm(t.normal.xy), pack2x16snorm(vec2f(t.normal.z, 0.0)) | finish);
  return vec4u(packColor(t.color), packColor(t.emissive), normal);
}

fn unpackTextured(tap: GBufferSample, texel: vec4u) -> Textured {
  if hasSurfaces && (tap.flags & SAMPLE_TEXTURED) != 0u {
    let finish = unpack4x8unorm(texel.w);
    let normal = vec3f(unpack2x16snorm(texel.z), unpack2x16snorm(texel.w).x);
    return Textured(unpackColor(texel.x), unpackColor(texel.y), normal, finish.z, finish.w);
  }
  return Textured(vec3f(1.0), vec3f(1.0), tap.normal, 1.0, 1.0);
}

fn albedoOf(tap: GBufferSample, textured: Textured) -> vec3f {
  let lit = hasVertexLighting && (tap.flags & SAMPLE_LIT) != 0u;
  return material.color * select(textured.color, vec3f(1.0), lit);
}
