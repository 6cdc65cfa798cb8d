// For a frame that is not smoothed.
fn markEdge(pixel: vec2u, color: vec4f) {}
