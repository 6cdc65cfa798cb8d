// #import ../../common/begin.wgsl
// #import list.wgsl
// #requires listLength, visit

// Calls `visit(index)` for each entry of a list.
@compute @workgroup_size(LIST_THREADS)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  begin();
  let count = listLength();
  var index = thread.x;
  if index >= count {
    return;
  }
  loop {
    visit(index);
    continuing {
      index += MOST_GROUPS * LIST_THREADS;
      break if index >= count;
    }
  }
}
