// #import ../../common/frame.wgsl
// #import ../../gbuffer/packing.wgsl
// #import ../../gbuffer/read.wgsl

// How strong a silhouette is.

// Shares of `depthGap`. A silhouette tapers as its gap closes from the second to the first, since a hard threshold
// would break it into dashes.
const LEAST_GAP = 0.6;
const FULL_GAP = 1.3;

fn depthAt(pixel: vec2i) -> f32 {
  return bitcast<f32>(loadTexel(pixel).x);
}

fn taperOf(gap: vec4f) -> vec4f {
  return saturate((gap / frame.depthGap - LEAST_GAP) / (FULL_GAP - LEAST_GAP));
}

const BEND = 0.12;
const P1 = 0.7;
const P2 = 0.2;
const P3 = 0.5;
const P4 = 3.0;
const P5 = 3.0;

fn stepAt(pixel: vec2i, toward: vec2i) -> f32 {
  let d = vec4f(depthAt(pixel - 3 * toward), depthAt(pixel - 2 * toward), depthAt(pixel + 3 * toward), depthAt(pixel + 4 * toward));
  let near = d.x - d.y;
  let far = d.z - d.w;
  return (d.y - d.z - 5.0 * max(far, mix(far, near, P1))) / depthPerPixel(d.z + 1e-30);
}

fn contourAt(pixel: vec2i, toward: vec2i, c: GBufferSample) -> f32 {
  let beyond = loadTexel(pixel + 2 * toward);
  let outer = vec4f(c.depth, depthAt(pixel + toward), bitcast<f32>(beyond.x), depthAt(pixel + 3 * toward));
  let after = (outer.xyz - outer.yzw) / depthPerPixel(outer.y);
  if (outer.y - outer.z) - (outer.x - outer.y) > BEND * frame.depthGap * depthPerPixel(outer.y) {
    return 0.0;
  }
  let inside = loadTexel(pixel - toward);
  let inner = vec4f(depthAt(pixel - 3 * toward), depthAt(pixel - 2 * toward), bitcast<f32>(inside.x), c.depth);
  let before = min((inner.xyz - inner.yzw) / depthPerPixel(outer.y), vec3f(after.x));
  let far = min(after.y, after.z);
  let own = before.y + before.z + after.x + after.y - 4.0 * max(far, mix(far, before.x, P1));
  let plain = after.x - max(max(before.z, after.y), 0.0);
  if plain > P5 * frame.depthGap || own < 0.2 * frame.depthGap {
    return f32(plain > P5 * frame.depthGap);
  }
  let along = normalize(c.normal.yx + vec2f(toward.yx) * 1e-3);
  let steps = vec3f(own, stepAt(pixel + vec2i(round(along * P4)), toward), stepAt(pixel - vec2i(round(along * P4)), toward));
  let gap = dot(clamp(steps, vec3f(0.0), vec3f(1.6 * frame.depthGap)), vec3f(1.0 / 3.0));
  let turn = distance(unpackNormal(beyond.yz), c.normal);
  return taperOf(vec4f(gap * smoothstep(P2, P3, turn))).x;
}
