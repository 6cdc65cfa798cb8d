// #import ../rectangles.wgsl

// Lists the blocks that need smoothing. Derivatives see only inside each 2×2 quad, which is enough: smoothing acts at
// the steps of a jagged edge, and on one side of every step the edge runs through a quad.
@group(1) @binding(1) var<storage, read_write> marks: BlockMarks;
// x | y << 16, in blocks.
@group(1) @binding(2) var<storage, read_write> blocks: array<u32>;

struct BlockMarks {
  // The arguments of the smoothing pass's draw.
  vertices: atomic<u32>,
  instances: atomic<u32>,
  firsts: vec2u,
  listed: array<atomic<u32>>,
}

// A fainter step does not look jagged.
const LEAST_STEP = 0.06;

fn markEdge(pixel: vec2u, color: vec4f) {
  let weight = weightOf(color);
  // Between them, two opposite pixels of a quad see all four of its differences.
  if fwidthFine(weight) > LEAST_STEP && ((pixel.x ^ pixel.y) & 1u) == 0u {
    let block = pixel / BLOCK;
    let across = (textureDimensions(image).x + BLOCK - 1u) / BLOCK;
    if atomicExchange(&marks.listed[block.y * across + block.x], 1u) == 0u {
      blocks[atomicAdd(&marks.vertices, 6u) / 6u] = block.x | (block.y << 16u);
      atomicStore(&marks.instances, 1u);
    }
  }
}
