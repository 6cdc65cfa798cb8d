// #import plant.wgsl

// Plants the seeds of the listed candidates. In the edge pass they would be a few threads of each wave, and the rest would wait.
@group(1) @binding(5) var<storage, read> candidates: Candidates;

struct Candidates {
  header: vec4u,
  pixels: array<u32>,
}

fn listLength() -> u32 {
  return min(candidates.header.w, arrayLength(&candidates.pixels));
}

fn visit(index: u32) {
  ink(unpackPixel(candidates.pixels[index]));
}
