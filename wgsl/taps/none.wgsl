// For a kernel that keeps no taps ahead.
fn prepare(pixel: vec2i, inGroup: vec2i) {}
