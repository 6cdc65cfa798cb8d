// For a kernel that keeps no taps ahead.
const COLUMNS = 1u;

fn prepare(pixel: vec2i, inGroup: vec2i) {}
