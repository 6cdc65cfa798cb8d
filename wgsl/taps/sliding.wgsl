// A thread that walks down a column has two of the five taps already. Call `crossAt` once for each pixel, in order.
var<private> above: vec4u;
var<private> here: vec4u;

fn prepare(pixel: vec2i, inGroup: vec2i) {
  above = loadTexel(pixel - vec2i(0, 1));
  here = loadTexel(pixel);
}

fn tapAt(pixel: vec2i) -> vec4u {
  return loadTexel(pixel);
}

fn crossAt(p: vec2i) -> Cross {
  let taps = Cross(here, tapAt(p - vec2i(1, 0)), tapAt(p + vec2i(1, 0)), above, tapAt(p + vec2i(0, 1)));
  above = taps.centre;
  here = taps.down;
  return taps;
}
