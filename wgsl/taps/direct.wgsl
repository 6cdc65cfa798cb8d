// Every tap is a fetch.
fn prepare(pixel: vec2i, inGroup: vec2i) {}

fn tapAt(pixel: vec2i) -> vec4u {
  return loadTexel(pixel);
}

fn crossAt(p: vec2i) -> Cross {
  return Cross(tapAt(p), tapAt(p - vec2i(1, 0)), tapAt(p + vec2i(1, 0)), tapAt(p - vec2i(0, 1)), tapAt(p + vec2i(0, 1)));
}
