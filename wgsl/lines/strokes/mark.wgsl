// #import ../../common/frame.wgsl
// #import append.wgsl
// #import list.wgsl
// #import seed.wgsl

// Lists each pixel that a stroke may cover, once, so that the stroke passes cost what the lines are long.
// The words of `tally` are a bit for each pixel, and each row starts a new word.
@group(1) @binding(2) var seeds: texture_storage_2d<rg32uint, write>;
@group(1) @binding(4) var<storage, read_write> listed: array<StrokePixel>;

// Lists those of a word's `wanted` pixels that no other thread has.
fn markWord(word: i32, y: i32, wanted: u32) {
  var fresh = wanted & ~atomicOr(&tally.words[y * ((frame.size.x + 31) >> 5u) + word], wanted);
  if fresh == 0u {
    return;
  }
  var at = atomicAdd(&tally.count, countOneBits(fresh));
  loop {
    if at < arrayLength(&listed) {
      listed[at].pixel = (u32(word) * 32u + firstTrailingBit(fresh)) | (u32(y) << 16u);
    }
    dispatchUpTo(at);
    continuing {
      at++;
      fresh &= fresh - 1u;
      break if fresh == 0u;
    }
  }
}

fn plantSeed(pixel: vec2i, seed: vec4u) {
  if seed.x == 0u {
    return;
  }
  textureStore(seeds, pixel, seed);
  // Its disc, as `consider` in columns.wgsl draws it, and as far as a hand may wander from that.
  let line = unpackSeed(seed.x);
  let radius = line.width * (0.5 + 0.5 * frame.widthVariation) + select(0.5, 1.25, frame.wobble > 0.0);
  let square = radius * radius + select(-1e-3, 0.5, line.diagonal);
  let wander = i32(ceil(frame.wobble));
  let reach = min(i32(sqrt(square)), frame.strokeReach) + wander;
  let first = max(pixel - reach, vec2i(0));
  let last = min(pixel + reach, frame.size - 1);
  var word = first.x >> 5u;
  var y = first.y;
  loop {
    let rise = f32(max(abs(y - pixel.y) - wander, 0));
    let half = i32(sqrt(square - rise * rise)) + wander;
    let ends = vec2i(max(pixel.x - half, first.x), min(pixel.x + half, last.x)) - word * 32;
    let span = vec2u(clamp(ends, vec2i(0), vec2i(31)));
    markWord(word, y, select(0u, (0xffffffffu << span.x) & (0xffffffffu >> (31u - span.y)), ends.x < 32 && ends.y >= 0));
    continuing {
      word = select(word, word + 1, y == last.y);
      y = select(y + 1, first.y, y == last.y);
      break if word > last.x >> 5u;
    }
  }
}
