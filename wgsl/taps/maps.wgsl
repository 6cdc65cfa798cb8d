// The G-buffer, as a later pass reads it. A filter goes through `tapAt` and `crossAt`, which the kernel's form gives.
@group(1) @binding(0) var gbuffer: QuadMap;
// With no surface target, the G-buffer again.
@group(1) @binding(1) var surfaces: QuadMap;

struct Cross {
  centre: vec4u,
  left: vec4u,
  right: vec4u,
  up: vec4u,
  down: vec4u,
}

// Past the frame, the border's own texel.
fn loadTexel(pixel: vec2i) -> vec4u {
  return loadQuad(gbuffer, clamp(pixel, vec2i(0), frame.size - 1));
}

fn loadSurface(pixel: vec2i) -> vec4u {
  if hasSurfaces {
    return loadQuad(surfaces, pixel);
  }
  return vec4u(0u);
}
