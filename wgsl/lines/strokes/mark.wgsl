// #import ../../common/frame.wgsl
// #import list.wgsl

// The edge pass lists each pixel that a stroke may cover, once, so that the stroke passes cost what the lines are long.
@group(1) @binding(2) var seeds: texture_storage_2d<rg32uint, write>;
@group(1) @binding(3) var<storage, read_write> marks: StrokeMarks;
@group(1) @binding(4) var<storage, read_write> listed: array<StrokePixel>;

struct StrokeMarks {
  // The arguments of the stroke passes' dispatch.
  groups: array<atomic<u32>, 3>,
  count: atomic<u32>,
  // A bit for each pixel. Each row starts a new word.
  bits: array<atomic<u32>>,
}

// Lists those of a word's `wanted` pixels that no other thread has.
fn markWord(word: i32, y: i32, wanted: u32) {
  var fresh = wanted & ~atomicOr(&marks.bits[y * ((frame.size.x + 31) >> 5u) + word], wanted);
  if fresh == 0u {
    return;
  }
  var at = atomicAdd(&marks.count, countOneBits(fresh));
  loop {
    if at < arrayLength(&listed) {
      listed[at].pixel = (u32(word) * 32u + firstTrailingBit(fresh)) | (u32(y) << 16u);
    }
    if at % LIST_THREADS == 0u {
      atomicMax(&marks.groups[0], min(at / LIST_THREADS + 1u, MOST_GROUPS));
      atomicStore(&marks.groups[1], 1u);
      atomicStore(&marks.groups[2], 1u);
    }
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
  let reach = frame.strokeReach + i32(ceil(frame.wobble));
  let first = max(pixel - reach, vec2i(0));
  let last = min(pixel + reach, frame.size - 1);
  var word = first.x >> 5u;
  var y = first.y;
  loop {
    let span = vec2u(clamp(vec2i(first.x, last.x) - word * 32, vec2i(0), vec2i(31)));
    markWord(word, y, (0xffffffffu << span.x) & (0xffffffffu >> (31u - span.y)));
    continuing {
      word = select(word, word + 1, y == last.y);
      y = select(y + 1, first.y, y == last.y);
      break if word > last.x >> 5u;
    }
  }
}
