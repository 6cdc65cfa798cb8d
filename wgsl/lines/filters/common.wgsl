// #import ../../common/frame.wgsl
// #import ../../common/switches.wgsl
// #import ../../gbuffer/packing.wgsl
// #import ../../gbuffer/read.wgsl
// #import ../ink.wgsl

// For the filters that ink both sides of an edge. Their line takes the pens of the nearest surface in their window.

fn mayInk(taps: Cross) -> bool {
  return true;
}

struct Window {
  nearest: vec4u,
  hasBackground: bool,
}

fn include(window: ptr<function, Window>, texel: vec4u) -> GBufferSample {
  // Positive floats sort as their bits do.
  (*window).nearest = select((*window).nearest, texel, texel.x > (*window).nearest.x);
  (*window).hasBackground |= isBackground(texel);
  return unpackSample(texel);
}

// Normal and hardware depth, at full precision. The background has zero for both.
fn exactMaps(window: ptr<function, Window>, texel: vec4u) -> vec4f {
  let tap = include(window, texel);
  return vec4f(tap.normal * f32(!isBackground(texel)), tap.depth);
}

// The paper's texture: the normal in RGB and depth in alpha, 8 bits each, cleared to black and far.
fn byteMaps(window: ptr<function, Window>, texel: vec4u) -> vec4f {
  let tap = include(window, texel);
  let maps = select(vec4f(tap.normal * 0.5 + 0.5, depthShare(tap.depth)), vec4f(0.0, 0.0, 0.0, 1.0), isBackground(texel));
  return round(maps * 255.0) / 255.0;
}

fn edgeIn(window: Window, isSilhouette: bool, opacity: f32) -> Edge {
  let tap = unpackSample(window.nearest);
  if tap.object == 0u || opacity <= 0.0 || (blendedOnly && (tap.flags & SAMPLE_BLENDED) == 0u) {
    return Edge();
  }
  return Edge(select(CREASE, SILHOUETTE, isSilhouette || window.hasBackground), opacity, tap, tap.material, false, false, window.hasBackground);
}

// The paper's sum, which is the ink's opacity.
fn summedEdge(window: Window, response: vec4f) -> Edge {
  let parts = abs(response * 0.2);
  let ofNormal = parts.r + parts.g + parts.b;
  return edgeIn(window, parts.a > ofNormal, min(ofNormal + parts.a, 1.0));
}

// `response` is scaled so that a straight step of one unit gives 1. The scene's own thresholds then apply.
fn thresholdEdge(window: Window, response: vec4f) -> Edge {
  let deep = abs(response.w) > frame.depthGap * depthPerPixel(bitcast<f32>(window.nearest.x));
  return edgeIn(window, deep, f32(deep || dot(response.xyz, response.xyz) > frame.creaseChord));
}
