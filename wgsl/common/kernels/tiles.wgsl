// #import ../frame.wgsl

// A kernel calls `work(pixel)` for each pixel of the listed tiles, and then `ink(pixel)` for the few where that gave
// true. The rest of the target keeps its clear colour.
const TILE = 16;
// Threads a side of a workgroup.
override side = 8u;

// x | y << 10, in tiles; and from bit 20, in the first of a run along a row, the run's length.
@group(0) @binding(9) var<storage, read> tiles: array<u32>;

// Past the end of the list, a place outside the frame.
fn tileCorner(index: u32) -> vec2i {
  let tile = tiles[min(index, frame.tileCount - 1u)];
  return select(frame.size, vec2i(vec2u(tile, tile >> 10u) & vec2u(0x3ffu)) * TILE, index < frame.tileCount);
}
