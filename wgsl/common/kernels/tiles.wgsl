// #import ../frame.wgsl

// A kernel calls `work(pixel)` for each pixel of the listed tiles, and then `ink(pixel)` for the few where that gave
// true. The rest of the target keeps its clear colour.
const TILE = 16;
// Threads a side of a workgroup.
override side = 8u;

// x | y << 16, in tiles.
@group(0) @binding(9) var<storage, read> tiles: array<u32>;

// Past the end of the list, a place outside the frame.
fn tileCorner(index: u32) -> vec2i {
  let tile = tiles[min(index, frame.tileCount - 1u)];
  return select(frame.size, vec2i(vec2u(tile & 0xffffu, tile >> 16u)) * TILE, index < frame.tileCount);
}
