// #import ../common/color.wgsl
// #import ../common/frame.wgsl
// #import ../common/material.wgsl
// #import ../common/switches.wgsl
// #import ../gbuffer/mtoon.wgsl
// #import ../gbuffer/packing.wgsl
// #import lighting.wgsl
// #import lights.wgsl

// A pixel's colour before ink, from its G-buffer texels. Deferred and forward passes both call this.

// Linear light, for `material`.
fn lightPixel(pixel: vec2i, tap: GBufferSample, textured: Textured) -> vec3f {
  let emitted = material.emissive * textured.emissive;
  if hasVertexLighting && (tap.flags & SAMPLE_LIT) != 0u {
    return emitted + textured.color;
  }
  let inImage = vec2f(pixel) + 0.5 + frame.origin;
  let s = surfaceAt(positionAt(pixel, tap.depth), towardEye(pixel), inImage, textured);
  return emitted + lightSurface(s, tap.normal, lightsAt(pixel));
}

// Display values.
fn viewPixel(pixel: vec2i, tap: GBufferSample, textured: Textured) -> vec3f {
  if view == VIEW_LINES || view == VIEW_LINE_TYPES {
    return vec3f(1.0);
  } else if view == VIEW_NORMALS {
    return textured.normal * 0.5 + 0.5;
  } else if view == VIEW_DEPTH {
    return vec3f(0.9 * depthShare(tap.depth));
  } else if view == VIEW_IDS {
    // Multiplying by an odd number is one-to-one in 24 bits, so no two objects share a colour.
    return unpack4x8unorm(tap.object * 0x9e5fb5u).rgb;
  } else if view == VIEW_ALBEDO {
    return toDisplay(albedoOf(tap, textured));
  }
  return toDisplay(lightPixel(pixel, tap, textured));
}

// For a pixel that is not the background.
fn shadePixel(pixel: vec2i, texel: vec4u, surface: vec4u) -> vec4f {
  let tap = unpackSample(texel);
  pickMaterial(tap.material);
  return vec4f(viewPixel(pixel, tap, unpackSurface(tap, surface)), 1.0);
}
