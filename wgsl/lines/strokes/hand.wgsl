// #import ../../common/frame.wgsl
// #import ../../common/noise.wgsl
// #import ../../common/switches.wgsl

// How a stroke that is drawn by hand strays at a pixel.
struct Hand {
  // Pixels to the place whose strokes show here, and the factor on their width.
  wander: vec2f,
  swell: f32,
}

fn handAt(pixel: vec2i) -> Hand {
  if !handDrawn {
    return Hand(vec2f(0.0), 1.0);
  }
  // In image heights, so that a poster wobbles as its preview does.
  let at = (vec2f(pixel) + 0.5 + frame.origin) / frame.imageSize.y;
  let seed = frame.seed * 3u;
  let noise = vec3f(valueNoise(at * 27.0, seed), valueNoise(at * 27.0, seed + 1u), valueNoise(at * 19.0, seed + 2u)) * 2.0 - 1.0;
  return Hand(noise.xy * frame.wobble, 1.0 + noise.z * frame.widthVariation);
}
