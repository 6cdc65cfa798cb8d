// The 5-tap Laplacian, taken apart by axis. docs/lines.md explains the method.

// Of two neighbours, exactly one takes the line between them, so both must reach the same verdict from the pair alone.
// This is for pairs with no step in depth. It goes by face and not by side, or a diagonal line would come out thick.
fn winsTie(c: Tap, b: Tap) -> bool {
  let turn = c.normal - b.normal;
  let byIdentity = c.object < b.object || (c.object == b.object && c.material < b.material);
  let sameIdentity = c.object == b.object && c.material == b.material;
  // The more grazing face, by a direction that no drawing is likely to be symmetric about.
  return select(byIdentity, dot(turn, vec3f(0.13, 0.29, 1.0)) < 0.0, sameIdentity || dot(turn, turn) > 0.03);
}

// The lines that `c` draws toward its neighbour `b`, which lies along `toward` in view space.
// `gap` is the second difference of depth on that axis, in pixel sizes; `bend` is that of the normal, squared.
fn linesToward(c: Tap, b: Tap, toward: vec2f, eye: vec3f, gap: f32, bend: f32) -> vec4f {
  // A real step leaves the nearer pixel clear of the farther one's tangent plane. A convex fold or curve does not.
  let nearer = c.depth > b.depth;
  let farNormal = select(c.normal, b.normal, nearer);
  let rise = abs(c.depth - b.depth) / max(depthPerPixel(min(c.depth, b.depth)), 1e-30);
  let between = eye - vec3f(toward * (0.5 * frame.ray.x * f32(frame.perspective)), 0.0);
  let clearance = rise * max(dot(between, farNormal), 0.04) + dot(toward, farNormal.xy) * select(1.0, -1.0, nearer);
  let stepped = clearance > 1.0;
  let owned = b.object == 0u || select(winsTie(c, b), nearer, stepped);

  // A silhouette tapers as its gap closes, where a hard threshold would break it into dashes.
  let silhouette = select(f32(stepped) * saturate(2.0 * gap / frame.depthGap - 1.5), 1.0, b.object == 0u);
  let turn = c.normal - b.normal;
  let crease = dot(turn, turn) > frame.creaseChord && bend > 0.25 * frame.creaseChord;
  let touching = vec3f(vec3(c.object != b.object, crease, c.object == b.object && c.material != b.material));
  let kinds = vec4f(silhouette, touching * f32(silhouette < 1.0));
  let wanted = !blendedOnly || ((c.flags | select(0u, b.flags, silhouette < 1.0)) & TAP_BLENDED) != 0u;
  return kinds * f32(owned && wanted);
}

struct AxisLines {
  kinds: vec4f,
  touching: u32,
}

fn linesAlong(c: Tap, before: Tap, after: Tap, axis: vec2f, eye: vec3f, onBorder: bool) -> AxisLines {
  // Hardware depth is affine across a plane, so this is zero on one at any angle. A border pixel lacks a tap for it.
  let gap = select((c.depth - before.depth) + (c.depth - after.depth), 0.0, onBorder) / depthPerPixel(c.depth);
  let second = 2.0 * c.normal - before.normal - after.normal;
  let back = linesToward(c, before, -axis, eye, gap, dot(second, second));
  let forth = linesToward(c, after, axis, eye, gap, dot(second, second));
  let touching = select(select(c.material, after.material, any(forth.yzw > vec3f(0.0))), before.material, any(back.yzw > vec3f(0.0)));
  return AxisLines(max(back, forth), touching);
}

fn findEdge(pixel: vec2i, taps: Cross) -> Edge {
  if taps.centre.w == 0u {
    return Edge();
  }
  let c = unpackTap(taps.centre);
  let eye = towardEye(pixel);
  let onBorder = (pixel == vec2i(0)) | (pixel == frame.size - 1);
  let x = linesAlong(c, unpackTap(taps.left), unpackTap(taps.right), vec2f(1.0, 0.0), eye, onBorder.x);
  let y = linesAlong(c, unpackTap(taps.down), unpackTap(taps.up), vec2f(0.0, 1.0), eye, onBorder.y);
  let diagonal = any(x.kinds > vec4f(0.0)) && any(y.kinds > vec4f(0.0));
  return Edge(max(x.kinds, y.kinds), 1.0, c, select(x.touching, y.touching, x.touching == c.material), diagonal);
}
