// For a pass that runs no filter.
fn prepare(pixel: vec2i, inGroup: vec2i) {}
