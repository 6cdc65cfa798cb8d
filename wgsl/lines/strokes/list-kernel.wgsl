// #import ../../common/begin.wgsl
// #import list.wgsl
// #requires stroke

// Calls `stroke(pixel, under)` for each listed pixel, and keeps its result as `under`.

// The start of `StrokeMarks`: the dispatch's size, and the count.
@group(1) @binding(0) var<storage, read> header: vec4u;
@group(1) @binding(1) var<storage, read_write> entries: array<StrokePixel>;

@compute @workgroup_size(LIST_THREADS)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  begin();
  let count = min(header.w, arrayLength(&entries));
  var index = thread.x;
  if index >= count {
    return;
  }
  loop {
    let packed = entries[index].pixel;
    let pixel = vec2i(vec2u(packed & 0xffffu, packed >> 16u));
    entries[index].under = stroke(pixel, entries[index].under);
    continuing {
      index += MOST_GROUPS * LIST_THREADS;
      break if index >= count;
    }
  }
}
