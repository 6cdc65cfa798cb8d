// What every pass knows about the picture. View space is right-handed: the eye looks down −z, with +y up.
struct Frame {
  // Both from scene space, which is world space moved to the scene's middle, to keep f32 precise.
  toView: mat4x4f,
  toClip: mat4x4f,
  // From view space.
  toWorld: mat4x4f,
  // Pixel × xy + zw is view-space xy: at a distance of 1 in perspective, and at any distance otherwise.
  ray: vec4f,
  // Distance is x / depth in perspective, and x − y × depth otherwise.
  depthToDistance: vec2f,
  // x × depth + y is the change of depth that one pixel size of distance makes.
  depthPerPixel: vec2f,
  // The distances of the scene's nearest and farthest points.
  distances: vec2f,
  // Of the whole image, in pixels. The targets may hold only a tile of it.
  imageSize: vec2f,
  // Where the targets' top left corner lies in the image, with this sample's offset.
  origin: vec2f,
  // Of the targets, in pixels.
  size: vec2i,
  // Display values, premultiplied.
  background: vec4f,
  // A section removes the points of scene space where dot(xyz, point) + w is positive.
  section: vec4f,
  // Pixels: the spacing and the width of its hatching.
  hatching: vec2f,
  // The share of a hidden line that is ink.
  dashShare: f32,
  ambient: vec3f,
  perspective: u32,
  // The mean colour of the lights, which tints a banded look where none of them reaches.
  lightColor: vec3f,
  lightCount: u32,
  // The first lights reach every pixel. The rest are listed by tile.
  globalLights: u32,
  lightTileShift: u32,
  lightTilesAcross: u32,
  tileCount: u32,
  // Cosine and sine of the environment's turn about y.
  environmentTurn: vec2f,
  environmentIntensity: f32,
  // The square of 2 sin(θ/2), for the crease angle θ.
  creaseChord: f32,
  // In pixel sizes.
  depthGap: f32,
  darken: f32,
  // Pixels: how far a stroke reaches from its seed, and how far it wanders.
  strokeReach: i32,
  wobble: f32,
  // Pixels between the taps that count the lines near a line.
  crowdingStep: i32,
  widthVariation: f32,
  seed: u32,
  // Averaged so far, this one included; and whether their mean gets straight alpha, as a PNG file wants.
  samples: f32,
  straightAlpha: u32,
}

@group(0) @binding(0) var<uniform> boundFrame: Frame;
// The copy that `begin()` makes.
var<private> frame: Frame;

fn useFrame() {
  // #copy Frame: frame = boundFrame
}

const PI = 3.14159265;

fn distanceAt(depth: f32) -> f32 {
  let k = frame.depthToDistance;
  return select(k.x - k.y * depth, k.x / depth, frame.perspective != 0u);
}

// Linear in distance: 0 at the scene's nearest point, and 1 at its farthest.
fn depthShare(depth: f32) -> f32 {
  return saturate((distanceAt(depth) - frame.distances.x) / (frame.distances.y - frame.distances.x));
}

fn rayOffset(pixel: vec2i) -> vec2f {
  return (vec2f(pixel) + 0.5) * frame.ray.xy + frame.ray.zw;
}

// View space, with z = 1.
fn towardEye(pixel: vec2i) -> vec3f {
  return vec3f(select(vec2f(0.0), -rayOffset(pixel), frame.perspective != 0u), 1.0);
}

fn positionAt(pixel: vec2i, depth: f32) -> vec3f {
  let away = distanceAt(depth);
  return vec3f(rayOffset(pixel) * select(1.0, away, frame.perspective != 0u), -away);
}

fn depthPerPixel(depth: f32) -> f32 {
  return frame.depthPerPixel.x * depth + frame.depthPerPixel.y;
}

fn directionToWorld(direction: vec3f) -> vec3f {
  return (frame.toWorld * vec4f(direction, 0.0)).xyz;
}
