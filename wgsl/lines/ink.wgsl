// #import ../common/color.wgsl
// #import ../common/frame.wgsl
// #import ../common/material.wgsl
// #import ../common/switches.wgsl
// #import ../gbuffer/mtoon.wgsl
// #import ../gbuffer/packing.wgsl
// #import ../gbuffer/read.wgsl
// #import ink-colors.wgsl
// #import strokes/seed.wgsl
// #requires crossAt, findEdge, mayInk

// From what a filter found to the ink of one pixel. A filter gives two functions:
//   fn mayInk(taps: Cross) -> bool                  a cheap test, which may err only toward true
//   fn findEdge(pixel: vec2i, taps: Cross) -> Edge
struct Edge {
  // For silhouettes, objects, creases and materials: the share of the pen's width to draw.
  kinds: vec4f,
  opacity: f32,
  // The surface whose pens draw it, and the material across the line.
  tap: GBufferSample,
  touching: u32,
  // The line steps diagonally here, so this pixel stands for √2 of its length.
  diagonal: bool,
  // The crease is a valley, which has its own pen.
  valley: bool,
  // It is an outline, with the background beyond it.
  outer: bool,
}

const SILHOUETTE = vec4f(1.0, 0.0, 0.0, 0.0);
const CREASE = vec4f(0.0, 0.0, 1.0, 0.0);

struct Ink {
  // Display values, with straight alpha.
  color: vec4f,
  // Pixels. 0 where there is no line.
  width: f32,
  diagonal: bool,
}

const WIDEST = 128.0;

struct Pens {
  // Pixels.
  widths: vec4f,
  colors: vec4u,
}

fn pensFor(edge: Edge) -> Pens {
  var sizes = mat3x4f(material.penPixels, material.penShares, material.penUnits);
  var colors = material.penColors;
  if hasValleys && edge.valley {
    sizes[0].z = material.valleyPen.x;
    sizes[1].z = material.valleyPen.y;
    sizes[2].z = material.valleyPen.z;
    colors.z = material.valleyColor;
  }
  var widths = max(sizes[0], sizes[1] * frame.imageSize.y);
  if hasWorldWidths {
    widths = max(widths, sizes[2] / (frame.ray.x * select(1.0, distanceAt(edge.tap.depth), frame.perspective != 0u)));
  }
  return Pens(min(widths, vec4f(WIDEST)) * edge.kinds, colors);
}

// The widest line wins, and the earlier kind among equals.
fn inkAt(pixel: vec2i, taps: Cross) -> Ink {
  var edge = findEdge(pixel, taps);
  if all(edge.kinds == vec4f(0.0)) {
    return Ink();
  }
  // A cap is flat, so a line beside one is its outline.
  if hasSection && ((taps.centre.w | taps.left.w | taps.right.w | taps.up.w | taps.down.w) & SAMPLE_CAP) != 0u {
    edge.kinds = SILHOUETTE * max(max(edge.kinds.x, edge.kinds.y), max(edge.kinds.z, edge.kinds.w));
  }
  var other = Pens();
  // Where two surfaces touch, either one's pen draws, so that a floor with no lines does not rub out a box's foot.
  if !hasOneMaterial {
    useMaterial(edge.touching);
    other = pensFor(edge);
    other.widths.x = 0.0;
    useMaterial(edge.tap.material);
  }
  let own = pensFor(edge);
  var colors = select(other.colors, own.colors, own.widths >= other.widths);
  let onDark = !edge.outer && (hasOneMaterial || all(own.colors == other.colors));
  colors = select(colors, vec4u(select(BLACK_INK, GREY_INK, onDark)), colors == vec4u(PALE_PEN));
  let widths = max(own.widths, other.widths);
  if view == VIEW_LINES {
    colors = vec4u(BLACK_INK);
  } else if view == VIEW_LINE_TYPES {
    colors = vec4u(0xff0000ffu, 0xff00a000u, select(0xffff0000u, 0xffc000c0u, edge.valley), 0xff00a0a0u);
  }

  let later = widths.yw > widths.xz;
  let pair = select(widths.xz, widths.yw, later);
  let pairColors = select(colors.xz, colors.yw, later);
  var color = unpack4x8unorm(select(pairColors.x, pairColors.y, pair.y > pair.x));
  if hasSurfaceInk && color.a == 0.0 {
    color = vec4f(toDisplay(albedoOf(edge.tap, unpackSurface(edge.tap, loadSurface(pixel)))) * (1.0 - frame.darken), 1.0);
  }
  var width = select(pair.x, pair.y, pair.y > pair.x);
  if usesMToon() {
    let albedo = albedoOf(edge.tap, unpackSurface(edge.tap, loadSurface(pixel)));
    width *= mtoon.outlineWidth;
    if view == VIEW_FINAL {
      color = vec4f(toDisplay(toLinear(color.rgb) * mix(vec3f(1.0), albedo, material.outlineLightingMix)), 1.0);
    }
  }
  return Ink(vec4f(color.rgb, edge.opacity), width, edge.diagonal);
}

// For a fragment shader, which has no second round.
fn inkIfAny(pixel: vec2i) -> Ink {
  let taps = crossAt(pixel);
  if mayInk(taps) {
    return inkAt(pixel, taps);
  }
  return Ink();
}

// A line of 1 px or less, premultiplied.
fn thinInk(ink: Ink) -> vec4f {
  return vec4f(ink.color.rgb, 1.0) * ink.color.a * min(ink.width * select(1.0, sqrt(2.0), ink.diagonal), 1.0);
}

// What the stroke passes widen.
fn seedOf(ink: Ink) -> vec4u {
  return vec4u(packSeed(Seed(0, ink.width, ink.color.a, ink.diagonal)), pack4x8unorm(ink.color), 0u, 0u);
}
