// #import ../common/material.wgsl
// #import packing.wgsl

// MToon's own layout of the surface texel, which holds two colours more than other models need.
//   x  from the top: the shift map's red, 8 bits; the base colour, 24
//   y  the outline's share of its width, 8; the shade colour, 24
//   z  the normal's first octahedral coordinate, 13; emission, 19
//   w  the second coordinate, 13; the rim light, 19
// Colours are kept as square roots, which spaces them about as sRGB does.
struct MToonSample {
  // These three multiply the material's own values.
  shade: vec3f,
  shift: f32,
  outlineWidth: f32,
  // The matcap and the parametric rim, masked.
  rim: vec3f,
}

const PLAIN_MTOON = MToonSample(vec3f(1.0), 0.0, 1.0, vec3f(0.0));

// Of the texel that was last unpacked.
var<private> mtoon: MToonSample;

const LEVELS_19 = vec3u(63u, 127u, 63u);
const SHIFTS_19 = vec3u(0u, 6u, 13u);

fn packColor19(color: vec3f) -> u32 {
  return dot(vec3u(sqrt(saturate(color)) * vec3f(LEVELS_19) + 0.5) << SHIFTS_19, vec3u(1u));
}

fn unpackColor19(word: u32) -> vec3f {
  let root = vec3f((vec3u(word) >> SHIFTS_19) & LEVELS_19) / vec3f(LEVELS_19);
  return root * root;
}

// A surface texel in the layout that `material` uses.
fn packSurface(t: Textured, more: MToonSample) -> vec4u {
  if !usesMToon() {
    return packTextured(t);
  }
  return vec4u(
    pack4x8unorm(vec4f(sqrt(saturate(t.color)), more.shift)),
    pack4x8unorm(vec4f(sqrt(saturate(more.shade)), more.outlineWidth)),
    packNormal(t.normal) | vec2u(packColor19(t.emissive), packColor19(more.rim)),
  );
}

// It also sets `mtoon`.
fn unpackSurface(tap: GBufferSample, texel: vec4u) -> Textured {
  if usesMToon() {
    mtoon = PLAIN_MTOON;
    if (tap.flags & SAMPLE_TEXTURED) != 0u {
      let base = unpack4x8unorm(texel.x);
      let shade = unpack4x8unorm(texel.y);
      mtoon = MToonSample(shade.rgb * shade.rgb, base.a, shade.a, unpackColor19(texel.w));
      return Textured(base.rgb * base.rgb, unpackColor19(texel.z), unpackNormal(texel.zw), 1.0, 1.0);
    }
  }
  return unpackTextured(tap, texel);
}
