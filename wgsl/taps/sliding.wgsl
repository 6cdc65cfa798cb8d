// A thread that walks down a column has two of the five taps already.
var<private> above: vec4u;
var<private> here: vec4u;

fn prepare(pixel: vec2i, inGroup: vec2i) {
  above = loadTexel(pixel - vec2i(0, 1));
  here = loadTexel(pixel);
}

fn nextCross(p: vec2i) -> Cross {
  let at = around(p);
  let left = loadQuad(gbuffer, vec2i(at.before.x, p.y));
  let right = loadQuad(gbuffer, vec2i(at.after.x, p.y));
  let taps = Cross(here, left, right, above, loadQuad(gbuffer, vec2i(p.x, at.after.y)));
  above = taps.centre;
  here = taps.down;
  return taps;
}
