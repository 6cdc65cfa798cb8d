// #import ../begin.wgsl
// #import ../frame.wgsl
// #import tiles.wgsl
// #requires ROWS, ink, prepare, work

// One or two `ROWS` of a tile a thread, so a workgroup takes several tiles. A CPU driver stores rows in one piece.
@compute @workgroup_size(side, side)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) thread: u32,
) {
  begin();
  let row = ((group.z * groups.y + group.y) * side * side + thread) * ROWS;
  let start = tileCorner(row >> 4u) + vec2i(0, i32(row & 15u));
  if any(start >= frame.size) {
    return;
  }
  let end = min(start.x + TILE, frame.size.x);
  // At the end of an odd height, the second row repeats the first.
  let last = min(start.y + i32(ROWS) - 1, frame.size.y - 1);
  prepare(start, vec2i(0));

  // Threads that run in step all pay for ink when one needs it, so it waits for a short loop of its own.
  // Both loops test at their ends, where a CPU driver runs no masked extra round.
  var pending = 0u;
  var bit = 1u;
  var pixel = start;
  var stepRight = i32(ROWS == 1u);
  loop {
    pending |= select(0u, bit, work(pixel));
    continuing {
      bit += bit;
      pixel = vec2i(pixel.x + stepRight, start.y + last - pixel.y);
      stepRight ^= i32(ROWS) - 1;
      break if pixel.x >= end;
    }
  }
  loop {
    if pending != 0u {
      let index = firstTrailingBit(pending);
      ink(vec2i(start.x + i32(index >> (ROWS - 1u)), select(start.y, last, (index & 1u) != 0u)));
    }
    continuing {
      pending &= pending - 1u;
      break if pending == 0u;
    }
  }
}
