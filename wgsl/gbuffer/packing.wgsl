// #import ../common/material.wgsl
// #import ../common/switches.wgsl

// The G-buffer's packing. One rgba32uint texel holds all that a line needs, so a tap is one fetch.
//   x  reversed-Z depth, as f32
//   y  from the top: the normal's first octahedral coordinate, 13 bits; the line's weight, its high 3; the material, 16
//   z  the second coordinate, 13; SOFT; VALLEY; the weight's low bit; the object's low 16
//   w  the sides' bits, 8; the patch, 8; the flags, 8; the object's high 8
// src/mesh/line-codes.ts makes the patch, the sides, the weight, SOFT and VALLEY.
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
// It is on the cap of a section, which counts as a patch of its own.
const SAMPLE_CAP = 0x800u;

// The patch has a line round it that its normals do not show; and the nearest line inside a patch is a valley.
const CODE_SOFT = 0x40000u;
const CODE_VALLEY = 0x20000u;

const NORMAL_BITS = 0xfff80000u;
const NORMAL_STEP = 1.0 / (4095.0 * 0x80000);

// Octahedral (Meyer and others 2010), of a vector of any length. Adding 1.5 × 2²³ leaves a float's whole part in its
// low bits, in two's complement.
fn packNormal(n: vec3f) -> vec2u {
  let flat = n.xy * (4095.0 / (abs(n.x) + abs(n.y) + abs(n.z) + 1e-30));
  let folded = (4095.0 - abs(flat.yx)) * select(vec2f(1.0), vec2f(-1.0), flat < vec2f(0.0));
  return bitcast<vec2u>(select(flat, folded, n.z < 0.0) + 12582912.0) * 0x80000u;
}

fn unpackNormal(words: vec2u) -> vec3f {
  let flat = vec2f(bitcast<vec2i>(words & vec2u(NORMAL_BITS))) * NORMAL_STEP;
  let z = 1.0 - abs(flat.x) - abs(flat.y);
  let xy = flat - sign(flat) * max(-z, 0.0);
  return vec3f(xy, z) * inverseSqrt(dot(xy, xy) + z * z);
}

// All of y, z and w that is the same across a triangle. Packing it once a vertex spares each fragment the work.
fn packIds(material: u32, object: u32, flags: u32, lineCode: u32) -> vec3u {
  return vec3u(material, (object & 0xffffu) | (lineCode & (CODE_SOFT | CODE_VALLEY)), (object >> 16u) | flags | (lineCode << 16u));
}

// From 0 to 15, plus a half, so that it rounds when it is packed.
fn lineWeightOf(lineCode: u32) -> f32 {
  return f32(lineCode >> 19u) + 0.5;
}

fn packSample(depth: f32, normal: vec3f, ids: vec3u, lineWeight: f32) -> vec4u {
  let weight = (vec2u(u32(lineWeight)) * vec2u(0x8000u, 0x10000u)) & vec2u(0x70000u, 0x10000u);
  return vec4u(bitcast<u32>(depth), packNormal(normal) | weight | ids.xy, ids.z);
}

fn isBackground(texel: vec4u) -> bool {
  return texel.x == 0u;
}

// The background's normal means nothing.
fn unpackSample(texel: vec4u) -> GBufferSample {
  let object = (texel.z & 0xffffu) + (texel.w & 0xffu) * 0x10000u;
  return GBufferSample(bitcast<f32>(texel.x), unpackNormal(texel.yz), texel.y & 0xffffu, object, texel.w);
}

// `bits` is the exclusive or of two texels' y, z and w.
fn otherPatch(bits: vec3u) -> bool {
  return (((bits.x | bits.y) & 0xffffu) | (bits.z & (0xff00ffu | SAMPLE_CAP))) != 0u;
}

// Whether two texels are of different objects, materials or patches.
fn patchesDiffer(a: vec4u, b: vec4u) -> bool {
  return otherPatch(a.yzw ^ b.yzw);
}

// Whether the w of two texels put them on the two sides of a line.
fn sidesOppose(a: u32, b: u32) -> bool {
  return ((((a * 16u) & b) | ((b * 16u) & a)) & 0xf0000000u) != 0u;
}

// Whether two texels are of different objects, materials or patches, or on the two sides of a line.
fn lineBetween(a: vec4u, b: vec4u) -> bool {
  return patchesDiffer(a, b) | sidesOppose(a.w, b.w);
}

// The same, for `c` and any of four others.
fn codesDiffer(c: vec4u, l: vec4u, r: vec4u, u: vec4u, d: vec4u) -> bool {
  return otherPatch((c.yzw ^ l.yzw) | (c.yzw ^ r.yzw) | (c.yzw ^ u.yzw) | (c.yzw ^ d.yzw)) | sidesOppose(c.w, l.w | r.w | u.w | d.w);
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
  let normals = transpose(mat4x3f(unpackNormal(l.yz), unpackNormal(r.yz), unpackNormal(u.yz), unpackNormal(d.yz)));
  return Neighbours(
    bitcast<vec4f>(vec4u(l.x, r.x, u.x, d.x)),
    normals[0],
    normals[1],
    normals[2],
    y & vec4u(0xffffu),
    (z & vec4u(0xffffu)) + (w & vec4u(0xffu)) * 0x10000u,
    w,
  );
}

// What the line codes say of a pixel and each of its neighbours, if they are of one mesh.
struct Marks {
  otherPatch: vec4<bool>,
  // A line parts their patches, whatever their normals.
  soft: vec4<bool>,
  // A line inside their patch runs between them, with this share of its width.
  opposed: vec4<bool>,
  weight: vec4f,
  valley: bool,
  // The pixel's code is the lower, which is the same all along one side of a line.
  lower: vec4<bool>,
}

fn compareCodes(c: vec4u, l: vec4u, r: vec4u, u: vec4u, d: vec4u) -> Marks {
  let z = vec4u(l.z, r.z, u.z, d.z);
  let w = vec4u(l.w, r.w, u.w, d.w);
  let other = ((w ^ vec4u(c.w)) & vec4u(0xff0000u)) != vec4u(0u);
  let onLeft = (w & vec4u((c.w * 16u) & 0xf0000000u)) != vec4u(0u);
  let onRight = ((w * 16u) & vec4u(c.w & 0xf0000000u)) != vec4u(0u);
  let weight = f32(((c.y >> 15u) & 0xeu) | ((c.z >> 16u) & 1u)) / 15.0;
  return Marks(
    other,
    other & ((z & vec4u(c.z & CODE_SOFT)) != vec4u(0u)),
    !other & (onLeft | onRight),
    vec4f(weight),
    (c.z & CODE_VALLEY) != 0u,
    select(onLeft, vec4u(c.w & 0xff0000u) < (w & vec4u(0xff0000u)), other),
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
  // An emissive map most often lights a few spots of a surface, and so none of its cap.
  let dark = hasSection && hasEmissiveMaps && (tap.flags & SAMPLE_CAP) != 0u;
  return Textured(vec3f(1.0), vec3f(f32(!dark)), tap.normal, 1.0, 1.0);
}

fn albedoOf(tap: GBufferSample, textured: Textured) -> vec3f {
  let lit = hasVertexLighting && (tap.flags & SAMPLE_LIT) != 0u;
  return material.color * select(textured.color, vec3f(1.0), lit);
}
