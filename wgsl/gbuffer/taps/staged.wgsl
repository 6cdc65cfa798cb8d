// #import ../../common/kernels/tiles.wgsl
// #import ../read.wgsl

// The workgroup fetches its block once, with an apron for the widest filter, and taps read workgroup memory.
const APRON = 2;
const ROW = 16 + 2 * APRON;

var<workgroup> staged: array<vec4u, ROW * ROW>;
var<private> stagedCorner: vec2i;

fn prepare(pixel: vec2i, inGroup: vec2i) {
  stagedCorner = pixel - inGroup - APRON;
  let threads = i32(side);
  for (var y = inGroup.y; y < threads + 2 * APRON; y += threads) {
    for (var x = inGroup.x; x < threads + 2 * APRON; x += threads) {
      staged[y * ROW + x] = loadTexel(stagedCorner + vec2i(x, y));
    }
  }
  workgroupBarrier();
}

fn tapAt(pixel: vec2i) -> vec4u {
  let at = pixel - stagedCorner;
  return staged[at.y * ROW + at.x];
}

fn crossAt(p: vec2i) -> Cross {
  return Cross(tapAt(p), tapAt(p - vec2i(1, 0)), tapAt(p + vec2i(1, 0)), tapAt(p - vec2i(0, 1)), tapAt(p + vec2i(0, 1)));
}
