// #import list.wgsl
// #requires stroke

// Calls `stroke(pixel, under)` for each pixel that mark.wgsl listed, and keeps its result as `under`.

// The start of its `Tally`: the dispatch's size, and the count.
@group(1) @binding(0) var<storage, read> header: vec4u;
@group(1) @binding(1) var<storage, read_write> entries: array<StrokePixel>;

fn listLength() -> u32 {
  return min(header.w, arrayLength(&entries));
}

fn visit(index: u32) {
  entries[index].under = stroke(unpackPixel(entries[index].pixel), entries[index].under);
}
