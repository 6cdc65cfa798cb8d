// For a pass whose `work` always gives false.
fn ink(pixel: vec2i) {}
