// #import ../common/begin.wgsl
// #import ../common/frame.wgsl
// #import ../common/switches.wgsl
// #import ../gbuffer/packing.wgsl
// #import cap-vertex.wgsl

// Rules the caps with lines that lie at whole multiples of their spacing from the image's middle.
@group(1) @binding(0) var surfaceIds: texture_2d<u32>;

struct Hatched {
  @builtin(position) position: vec4f,
  // Across the lines, in the image, whose y runs down.
  @location(0) @interpolate(flat) across: vec2f,
  // The object, and the packed colour.
  @location(1) @interpolate(flat) ids: vec2u,
}

@vertex
fn vertexMain(v: CapVertex) -> Hatched {
  begin();
  return Hatched(capPosition(v), vec2f(sin(v.position.w), cos(v.position.w)), v.ids.yz);
}

@fragment
fn fragmentMain(in: Hatched) -> @location(0) vec4f {
  begin();
  // The lines are smooth already, so they leave out the sample's offset.
  let fromMiddle = in.position.xy + round(frame.origin) - 0.5 * frame.imageSize;
  let place = dot(fromMiddle, in.across) / frame.hatching.x;
  let away = abs(place - round(place)) * frame.hatching.x;
  let coverage = min(saturate(frame.hatching.y / 2.0 + 0.5 - away), frame.hatching.y);
  // Another part's cap may lie over this one.
  let shows = unpackSample(textureLoad(surfaceIds, vec2i(in.position.xy), 0)).object == in.ids.x;
  let color = select(vec3f(0.0), unpack4x8unorm(in.ids.y).rgb, view == VIEW_FINAL);
  return vec4f(color, 1.0) * select(0.0, coverage, shows);
}
