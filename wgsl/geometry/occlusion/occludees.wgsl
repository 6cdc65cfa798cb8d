// Occlusion culling in two phases (Haar and Aaltonen, SIGGRAPH 2015). What was visible in the last frame is drawn
// first. Everything is then tested against that depth, and what has come into view is drawn second. So the last frame
// decides only how much is saved, and never what is seen.
struct Occludee {
  // In blocks of the depth grid, ends included.
  first: vec2u,
  last: vec2u,
  // The reversed depth of its box's nearest corner.
  nearest: f32,
  // Its place in `lastSeen`. Two may share one, which only wastes a draw.
  slot: u32,
  indexCount: u32,
  instanceCount: u32,
  firstIndex: u32,
  baseVertex: u32,
}

struct OcclusionFrame {
  count: u32,
  // Counts up. With `fresh`, there is no record yet, and everything is drawn first.
  number: u32,
  fresh: u32,
  blocksAcross: u32,
}

// Pixels a side.
const DEPTH_BLOCK = 8u;
// The words of an indexed draw's arguments, of which the second is the count of instances.
const DRAW_WORDS = 5u;

@group(0) @binding(0) var<uniform> occlusion: OcclusionFrame;
@group(0) @binding(1) var<storage, read> occludees: array<Occludee>;
// The number of the frame that last saw each.
@group(0) @binding(2) var<storage, read_write> lastSeen: array<atomic<u32>>;
