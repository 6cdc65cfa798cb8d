// #import ../common/begin.wgsl
// #import ../common/frame.wgsl
// #import ../common/material.wgsl
// #import ../common/switches.wgsl
// #import ../gbuffer/packing.wgsl
// #import ../lines/ink-colors.wgsl
// #import ../lines/strokes/hand.wgsl

// Draws segments as dashes where the G-buffer hides them. Each pixel goes to one line, gaps included, so lines
// that coincide give one pattern and do not fill each other's gaps. The depth buffer picks the line by rank, and its
// segment by nearness.
struct Segment {
  // x and y in pixels of the whole image, the depth, and the dashes that lie before it along its line.
  start: vec4f,
  end: vec4f,
  // Pixels.
  width: f32,
  color: u32,
  // From 0 to 1. Of two lines that coincide, the lower is drawn.
  rank: f32,
}

@group(1) @binding(0) var surfaceDepths: texture_2d<u32>;
@group(2) @binding(0) var<storage, read> segments: array<Segment>;

struct Dashed {
  @builtin(position) position: vec4f,
  // Here x and y are in pixels of the target.
  @location(0) @interpolate(flat) start: vec4f,
  @location(1) @interpolate(flat) end: vec4f,
  // The width and the rank.
  @location(2) @interpolate(flat) pen: vec2f,
  @location(3) @interpolate(flat) color: u32,
}

struct Dash {
  // The packed colour, with its coverage; and the packed way to the middle of the line.
  @location(0) texel: vec2u,
  @builtin(frag_depth) nearness: f32,
}

// Pixel sizes: a line is hidden if it is this far behind the surface.
const LEAST_COVER = 1.0;
// Pixels: what the rank adds to a distance. It outweighs it, so that lines a hair apart do not share out their pixels.
const RANK_DISTANCE = 200.0;

@vertex
fn vertexMain(@builtin(vertex_index) index: u32) -> Dashed {
  begin();
  let segment = segments[index / 6u];
  let origin = vec4f(frame.origin, 0.0, 0.0);
  let start = segment.start - origin;
  let end = segment.end - origin;
  // The corners of two triangles, a bit each: along the segment, and across it.
  let far = ((vec2u(0x1au, 0x34u) >> vec2u(index % 6u)) & vec2u(1u)) != vec2u(0u);
  let reach = segment.width * (1.0 + frame.widthVariation) / 2.0 + 0.5 + 1.5 * frame.wobble;
  let along = normalize(segment.end.xy - segment.start.xy) * reach;
  let corner = select(start.xy - along, end.xy + along, far.x) + vec2f(-along.y, along.x) * select(-1.0, 1.0, far.y);
  let position = vec4f((corner / vec2f(frame.size) * 2.0 - 1.0) * vec2f(1.0, -1.0), 0.5, 1.0);
  return Dashed(position, start, end, vec2f(segment.width, segment.rank), segment.color);
}

fn surfaceAtPixel(pixel: vec2i) -> GBufferSample {
  return unpackSample(textureLoad(surfaceDepths, clamp(pixel, vec2i(0), frame.size - 1), 0));
}

// `point` is x and y in pixels, and a depth. The test is against the tangent plane, so a face does not hide its own edge.
fn isCovered(point: vec3f, pixel: vec2i) -> bool {
  let surface = surfaceAtPixel(pixel);
  let rise = (surface.depth - point.z) / max(depthPerPixel(point.z), 1e-30);
  let aside = (point.xy - vec2f(pixel) - 0.5) * vec2f(1.0, -1.0);
  let behind = rise * max(dot(towardEye(pixel), surface.normal), 0.04) - dot(aside, surface.normal.xy);
  return (surface.object != 0u) & (min(rise, behind) > LEAST_COVER);
}

@fragment
fn fragmentMain(in: Dashed) -> Dash {
  begin();
  let hand = handAt(vec2i(in.position.xy));
  let here = in.position.xy + hand.wander;
  let width = in.pen.x * hand.swell;
  let span = in.end - in.start;
  let share = dot(here - in.start.xy, span.xy) / dot(span.xy, span.xy);
  let nearest = in.start + span * saturate(share);
  let away = distance(here, nearest.xy);

  // Pixels from the nearer end of a dash, positive within it.
  let fromMiddle = nearest.w - frame.dashShare / 2.0;
  let within = (frame.dashShare / 2.0 - abs(fromMiddle - round(fromMiddle))) * length(span.xy) / max(span.w, 1e-9);
  let across = min(saturate(width / 2.0 + 0.5 - away), width);

  let corner = vec2i(floor(nearest.xy - 0.5));
  let hidden = isCovered(nearest.xyz, corner) & isCovered(nearest.xyz, corner + 1) &
    isCovered(nearest.xyz, corner + vec2i(1, 0)) & isCovered(nearest.xyz, corner + vec2i(0, 1));

  var color = in.color;
  if color == PALE_PEN {
    color = select(BLACK_INK, GREY_INK, materials[surfaceAtPixel(corner).material].penColors.z == PALE_PEN);
  }
  let ink = vec4f(select(vec3f(0.0), unpack4x8unorm(color).rgb, view == VIEW_FINAL), across * saturate(within + 0.5));
  let nearness = 1.0 / (1.0 + away + RANK_DISTANCE * in.pen.y);
  return Dash(vec2u(pack4x8unorm(ink), pack2x16float(nearest.xy - in.position.xy)), select(0.0, nearness, hidden & (across > 0.0)));
}
