// #import ../common/frame.wgsl
// #import ../common/switches.wgsl
// #requires QuadMap, loadQuad

// The G-buffer, as a later pass reads it. The kernel's form gives `tapAt` and `crossAt`,
// and `nextCross(pixel)` for the pixels that it hands to `work`, once each and in order.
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

struct Around {
  before: vec2i,
  after: vec2i,
}

// The coordinates of a pixel's neighbours, kept within the frame.
fn around(pixel: vec2i) -> Around {
  return Around(select(pixel - 1, pixel, pixel == vec2i(0)), select(pixel + 1, pixel, pixel + 1 == frame.size));
}

fn loadCross(p: vec2i) -> Cross {
  let at = around(p);
  return Cross(
    loadQuad(gbuffer, p),
    loadQuad(gbuffer, vec2i(at.before.x, p.y)),
    loadQuad(gbuffer, vec2i(at.after.x, p.y)),
    loadQuad(gbuffer, vec2i(p.x, at.before.y)),
    loadQuad(gbuffer, vec2i(p.x, at.after.y)),
  );
}

fn loadSurface(pixel: vec2i) -> vec4u {
  if hasSurfaces {
    return loadQuad(surfaces, pixel);
  }
  return vec4u(0u);
}
