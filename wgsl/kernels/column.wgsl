// A column of a tile a thread, so a workgroup takes several tiles.
@compute @workgroup_size(side, side)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) thread: u32,
) {
  let column = (group.z * groups.y + group.y) * side * side + thread;
  let top = tileCorner(column >> 4u) + vec2i(i32(column & 15u), 0);
  let end = select(0, min(top.y + TILE, frame.size.y), top.x < frame.size.x);
  prepare(top, vec2i(0));
  for (var y = top.y; y < end; y++) {
    work(vec2i(top.x, y));
  }
}
