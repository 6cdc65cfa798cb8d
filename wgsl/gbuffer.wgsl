// The G-buffer's packing. One rgba32uint texel holds all that a line needs, so a tap is one fetch.
//   x  reversed-Z depth, as f32     y  normal x, y (snorm16)     z  normal z, material     w  object, flags
// The background is all zero. The normal is the geometry's, in view space: a normal map draws no lines.
struct Tap {
  depth: f32,
  normal: vec3f,
  material: u32,
  // Counts from 1.
  object: u32,
  flags: u32,
}

const OBJECT_BITS = 0xffffffu;
// The surface texel is in use; and holds a colour that is lit already.
const TAP_TEXTURED = 0x1000000u;
const TAP_LIT = 0x2000000u;
const TAP_BLENDED = 0x4000000u;

fn packNormal(normal: vec3f, spare: u32) -> vec2u {
  return vec2u(pack2x16snorm(normal.xy), pack2x16snorm(vec2f(normal.z, 0.0)) | (spare << 16u));
}

fn unpackNormal(words: vec2u) -> vec3f {
  return vec3f(bitcast<vec3i>(vec3u(words.x << 16u, words.x, words.y << 16u)) >> vec3u(16u)) * (1.0 / 32767.0);
}

// `identity` is the object with its flags.
fn packTap(depth: f32, normal: vec3f, material: u32, identity: u32) -> vec4u {
  return vec4u(bitcast<u32>(depth), packNormal(normal, material), identity);
}

fn unpackTap(texel: vec4u) -> Tap {
  return Tap(bitcast<f32>(texel.x), unpackNormal(texel.yz), texel.z >> 16u, texel.w & OBJECT_BITS, texel.w);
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
  let bits = vec3u(sqrt(saturate(color)) * 1023.0 + 0.5);
  return bits.r | (bits.g << 10u) | (bits.b << 20u);
}

fn unpackColor(word: u32) -> vec3f {
  let root = vec3f(vec3u(word, word >> 10u, word >> 20u) & vec3u(1023u)) / 1023.0;
  return root * root;
}

fn packTextured(t: Textured) -> vec4u {
  let finish = pack4x8unorm(vec4f(t.roughness, t.metallic, 0.0, 0.0));
  return vec4u(packColor(t.color), packColor(t.emissive), packNormal(t.normal, finish));
}

fn unpackTextured(tap: Tap, texel: vec4u) -> Textured {
  if hasSurfaces && (tap.flags & TAP_TEXTURED) != 0u {
    let finish = unpack4x8unorm(texel.w);
    return Textured(unpackColor(texel.x), unpackColor(texel.y), unpackNormal(texel.zw), finish.z, finish.w);
  }
  return Textured(vec3f(1.0), vec3f(1.0), tap.normal, 1.0, 1.0);
}

fn albedoOf(tap: Tap, textured: Textured) -> vec3f {
  let lit = hasVertexLighting && (tap.flags & TAP_LIT) != 0u;
  return materials[tap.material].color * select(textured.color, vec3f(1.0), lit);
}
