// #import ../../common/color.wgsl
// #import ../../common/frame.wgsl
// #import ../../common/switches.wgsl
// #import ../../gbuffer/packing.wgsl
// #import hand.wgsl
// #import seed.wgsl
// #requires PairMap, QuadMap, loadPair, loadQuad

// Searches the column of row results, and lays the best seed's round stroke over the picture.
@group(1) @binding(2) var gbuffer: QuadMap;
@group(1) @binding(3) var seeds: texture_2d<u32>;
@group(1) @binding(4) var rows: PairMap;
@group(1) @binding(5) var image: texture_storage_2d<rgba8unorm, write>;

struct Brush {
  pixel: vec2i,
  surface: GBufferSample,
  // The pixel whose strokes show here, the fraction past its centre, and the factor on their width.
  source: vec2i,
  fraction: vec2f,
  swell: f32,
}

struct Stroke {
  coverage: f32,
  depth: f32,
  seed: vec2i,
}

fn brushAt(pixel: vec2i) -> Brush {
  let hand = handAt(pixel);
  let source = select(pixel, clamp(pixel + vec2i(round(hand.wander)), vec2i(0), frame.size - 1), handDrawn);
  return Brush(pixel, unpackSample(loadQuad(gbuffer, pixel)), source, hand.wander - round(hand.wander), hand.swell);
}

// A seed is hidden when it lies behind this pixel's tangent plane by more than its own surface could curve away.
fn isHidden(brush: Brush, seed: vec2i, depth: f32) -> bool {
  let here = brush.surface;
  let aside = vec2f(seed - brush.pixel) * vec2f(1.0, -1.0);
  let rise = (here.depth - depth) / max(depthPerPixel(depth), 1e-30);
  let behind = rise * max(dot(towardEye(brush.pixel), here.normal), 0.04) - dot(aside, here.normal.xy);
  return here.object != 0u && rise > frame.depthGap && behind > frame.depthGap + 1.5 * length(aside);
}

fn consider(best: Stroke, brush: Brush, word: u32, row: i32) -> Stroke {
  let seed = unpackSeed(word);
  let offset = vec2f(f32(seed.offset), f32(row)) - brush.fraction;
  // Diagonal seeds lie √2 apart, and the line passes nearer to a pixel between two of them than either does.
  let between = seed.diagonal && ((seed.offset + row) & 1) != 0;
  let away = sqrt(max(dot(offset, offset) - select(0.0, 0.5, between), 0.0));
  let width = seed.width * brush.swell;
  let coverage = min(saturate(width / 2.0 + 0.5 - away), width) * seed.opacity;
  if coverage <= 0.0 || coverage < best.coverage {
    return best;
  }
  let at = brush.source + vec2i(seed.offset, row);
  let depth = bitcast<f32>(loadQuad(gbuffer, at).x);
  if (coverage == best.coverage && depth <= best.depth) || isHidden(brush, at, depth) {
    return best;
  }
  return Stroke(coverage, depth, at);
}

// The first and last row to search, from the brush's source.
fn rowsOf(brush: Brush) -> vec2i {
  return vec2i(max(-frame.strokeReach, -brush.source.y), min(frame.strokeReach, frame.size.y - 1 - brush.source.y));
}

fn stroke(pixel: vec2i, under: u32) -> u32 {
  let brush = brushAt(pixel);
  var span = rowsOf(brush);
  var best = Stroke();
  loop {
    let found = loadPair(rows, brush.source + vec2i(0, span.x));
    best = consider(consider(best, brush, found.x, span.x), brush, found.y, span.x);
    continuing {
      span.x++;
      break if span.x > span.y;
    }
  }
  let color = vec4f(unpack4x8unorm(textureLoad(seeds, best.seed, 0).y).rgb, 1.0) * best.coverage;
  textureStore(image, pixel, over(color, unpack4x8unorm(under)));
  return under;
}
