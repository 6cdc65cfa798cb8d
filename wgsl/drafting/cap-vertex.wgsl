// #import ../common/frame.wgsl

struct CapVertex {
  // In scene space; w is the hatching's angle, in radians.
  @location(0) position: vec4f,
  // The way that it moves when the cap's edges move out by 1.
  @location(1) mitre: vec3f,
  // The material, the object, and the hatching's packed colour.
  @location(2) ids: vec3u,
}

// Pixels by which a cap grows. Its edge is not an edge of the clipped triangles, so without this they would leave cracks.
const CAP_GROWTH = 0.25;

fn capPosition(v: CapVertex) -> vec4f {
  let clip = frame.toClip * vec4f(v.position.xyz, 1.0);
  let outward = frame.toClip * vec4f(v.mitre, 0.0);
  // Negative behind the eye, which keeps it right along an edge that reaches there.
  let pixelSize = frame.ray.x * clip.w;
  // The pixels that a step of one pixel size covers: few, where the plane is seen at a slant.
  let onScreen = length((outward.xy - outward.w * clip.xy / clip.w) * vec2f(frame.size)) * 0.5 * frame.ray.x;
  return clip + outward * (CAP_GROWTH * pixelSize / clamp(onScreen / (length(v.mitre) + 1e-9), 0.1, 1.0));
}
