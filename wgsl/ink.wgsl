// From what a filter found to the ink of one pixel. A filter is `fn findEdge(pixel: vec2i, taps: Cross) -> Edge`.
struct Edge {
  // For silhouettes, objects, creases and materials: the share of the pen's width to draw.
  kinds: vec4f,
  opacity: f32,
  // The surface whose pens draw it, and the material of one that touches it there.
  tap: Tap,
  touching: u32,
  // The line steps diagonally here, so this pixel stands for √2 of its length.
  diagonal: bool,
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

fn penWidths(material: u32) -> vec4f {
  return min(max(materials[material].penPixels, materials[material].penShares * frame.imageSize.y), vec4f(WIDEST));
}

fn penColor(pixel: vec2i, tap: Tap, material: u32, kind: u32) -> vec3f {
  if view == VIEW_LINES {
    return vec3f(0.0);
  } else if view == VIEW_LINE_TYPES {
    return unpack4x8unorm(vec4u(0x0000ffu, 0x00a000u, 0xff0000u, 0x00a0a0u)[kind]).rgb;
  }
  let color = unpack4x8unorm(materials[material].penColors[kind]);
  if hasSurfaceInk && color.a == 0.0 {
    return toDisplay(albedoOf(tap, unpackTextured(tap, loadSurface(pixel)))) * (1.0 - frame.darken);
  }
  return color.rgb;
}

// The widest line wins, and the earlier kind among equals.
// Where two surfaces touch, either one's pen draws, so that a floor with no lines does not rub out a box's foot.
fn inkAt(pixel: vec2i, taps: Cross) -> Ink {
  let edge = findEdge(pixel, taps);
  if all(edge.kinds == vec4f(0.0)) {
    return Ink();
  }
  let own = penWidths(edge.tap.material) * edge.kinds;
  let widths = max(own, penWidths(edge.touching) * edge.kinds * (1.0 - SILHOUETTE));
  let width = max(max(widths.x, widths.y), max(widths.z, widths.w));
  let kind = select(select(select(3u, 2u, widths.z == width), 1u, widths.y == width), 0u, widths.x == width);
  let material = select(edge.touching, edge.tap.material, any(own == vec4f(width)));
  return Ink(vec4f(penColor(pixel, edge.tap, material, kind), edge.opacity), width, edge.diagonal);
}

// A line of 1 px or less, premultiplied.
fn thinInk(ink: Ink) -> vec4f {
  return vec4f(ink.color.rgb, 1.0) * ink.color.a * min(ink.width * select(1.0, sqrt(2.0), ink.diagonal), 1.0);
}

// What the stroke passes widen.
fn seedOf(ink: Ink) -> vec4u {
  return vec4u(packSeed(Seed(0, ink.width, ink.color.a, ink.diagonal)), pack4x8unorm(ink.color), 0u, 0u);
}
