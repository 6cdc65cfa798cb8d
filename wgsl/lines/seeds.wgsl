// #requires mayInk, nextCross

fn work(pixel: vec2i) -> bool {
  return mayInk(nextCross(pixel));
}
