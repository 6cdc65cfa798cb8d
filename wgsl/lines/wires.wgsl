// #import ../common/begin.wgsl
// #import ../common/color.wgsl
// #import ../common/frame.wgsl
// #import ../common/material.wgsl
// #import ../common/switches.wgsl
// #import ../geometry/vertex.wgsl
// #requires clipToSection

// A model's own lines, drawn with the silhouette pen. Each segment is a ribbon of src/mesh/sprites.ts.
struct Varyings {
  @builtin(position) position: vec4f,
  // x / y is the distance from the line, in pixels. Not every driver clips a linear varying rightly.
  @location(0) across: vec2f,
  @location(1) @interpolate(flat) width: f32,
  // Display values.
  @location(2) color: vec3f,
}

// A wire that lies on a surface is drawn this many pixel sizes nearer for each pixel that it reaches to the side.
const LIFT = 3.0;

// `corner` has the end in z and the side in w, and the vertex's normal is the segment's direction.
@vertex
fn vertexMain(v: Vertex, @location(6) corner: vec4f, @location(7) color: vec4f) -> Varyings {
  begin();
  pickMaterial(v.ids.x);
  var end = clipPosition(v);
  let inUnits = material.penUnits.x / (frame.ray.x * max(abs(end.w), 1e-20));
  let pen = max(max(material.penPixels.x, material.penShares.x * frame.imageSize.y), inUnits);
  // A wire is all there is of its object, so it shows even where lines are off.
  let width = min(select(pen, max(1.0, frame.imageSize.y / 540.0), pen == 0.0), 128.0);
  var ink = unpack4x8unorm(material.penColors.x);
  if view == VIEW_LINES || view == VIEW_LINE_TYPES {
    ink = vec4f(0.0, 0.0, 0.0, 1.0);
  } else if ink.a == 0.0 {
    let tint = select(vec3f(1.0), color.rgb, (material.flags & VERTEX_COLORS) != 0u);
    ink = vec4f(toDisplay(material.color * tint) * (1.0 - frame.darken), 1.0);
  }

  let step = frame.toClip * vec4f(vec4f(v.normal.xyz, 0.0) * mat3x4f(v.row0, v.row1, v.row2), 0.0);
  // An end behind the eye slides along the line to just before it. A ribbon has no width at the eye, and would be lost.
  if end.w <= 0.0 && step.w != 0.0 {
    end += step * (-1.0001 * end.w + 2.0 * frame.depthToDistance.x) / step.w;
  }
  // The derivative of xy / w.
  let size = vec2f(frame.size);
  let heading = (step.xy * end.w - end.xy * step.w) * size;
  let largest = max(abs(heading.x), abs(heading.y));
  let along = select(vec2f(0.0), normalize(heading / largest), largest > 0.0);
  // Half a pixel more on each side, for its smooth edge.
  let reach = 0.5 * max(width, 1.0) + 0.5;
  let offset = along * corner.z * 0.5 * width + vec2f(-along.y, along.x) * corner.w * reach;
  let lift = LIFT * reach * (frame.depthPerPixel.x * end.z + frame.depthPerPixel.y);
  let depth = select(end.z + lift, min(end.z + lift, 1.0), frame.perspective == 0u && end.z <= 1.0);
  return Varyings(vec4f(end.xy + offset * 2.0 / size * end.w, depth, end.w), vec2f(corner.w * reach, 1.0) * end.w, width, ink.rgb);
}

// Premultiplied.
@fragment
fn fragmentMain(in: Varyings) -> @location(0) vec4f {
  begin();
  clipToSection(in.position);
  return vec4f(in.color, 1.0) * saturate(0.5 * max(in.width, 1.0) + 0.5 - abs(in.across.x / in.across.y)) * min(in.width, 1.0);
}
