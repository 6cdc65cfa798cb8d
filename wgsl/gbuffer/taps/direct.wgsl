// #import ../read.wgsl

// Every tap is a fetch.
fn tapAt(pixel: vec2i) -> vec4u {
  return loadTexel(pixel);
}

fn crossAt(pixel: vec2i) -> Cross {
  return loadCross(pixel);
}
