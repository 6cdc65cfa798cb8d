// For a kernel that keeps no taps ahead.
const ROWS = 1u;

fn prepare(pixel: vec2i, inGroup: vec2i) {}
