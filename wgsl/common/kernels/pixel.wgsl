// #import ../begin.wgsl
// #import ../frame.wgsl
// #import tiles.wgsl
// #requires ink, prepare, work

// A pixel a thread. A workgroup's x is its block within the tile.
@compute @workgroup_size(side, side)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_id) thread: vec3u,
) {
  begin();
  let block = vec2u(group.x & 1u, group.x >> 1u) * side;
  let pixel = tileCorner(group.z * groups.y + group.y) + vec2i(block + thread.xy);
  prepare(pixel, vec2i(thread.xy));
  if all(pixel < frame.size) && work(pixel) {
    ink(pixel);
  }
}
