// #import ../../common/frame.wgsl
// #import ../../common/switches.wgsl
// #import ../../gbuffer/packing.wgsl
// #import ../../gbuffer/read.wgsl
// #import ../ink.wgsl
// #import contours.wgsl
// #import crowding.wgsl

// The 5-tap Laplacian, taken apart by axis. docs/lines.md explains the method.
// Each vec4 has a lane for each neighbour: left, right, up, down.

// The view-space direction of each neighbour.
const TOWARD_X = vec4f(-1.0, 1.0, 0.0, 0.0);
const TOWARD_Y = vec4f(0.0, 0.0, 1.0, -1.0);
// Between two patches, a step of this share of `depthGap` is relief.
const RELIEF = 1.0 / 16.0;
// Between two patches, a fold counts from 0.6 of `creaseAngle`, as in the mesh's chains. Squared, as the chords are.
const WEAK_FOLD = 0.36;

// Hardware depth is affine across a plane on screen, so this is zero on one at any angle. It is positive on the near side of a step.
fn secondDifference(c: f32, n: vec4f) -> vec2f {
  let drop = c - n;
  return drop.xz + drop.yw;
}

// It unpacks no normal.
fn mayInk(taps: Cross) -> bool {
  let c = taps.centre;
  let depth = bitcast<f32>(c.x);
  let depths = bitcast<vec4f>(vec4u(taps.left.x, taps.right.x, taps.up.x, taps.down.x));
  let unit = frame.depthGap * depthPerPixel(depth);
  let steps = any((secondDifference(depth, depths) > vec2f(BEND * unit)) & (depth - min(depths.xz, depths.yw) > vec2f(WEAK_STEP * unit)));
  return !isBackground(c) & (steps | codesDiffer(c, taps.left, taps.right, taps.up, taps.down));
}

fn findEdge(pixel: vec2i, taps: Cross) -> Edge {
  let c = unpackSample(taps.centre);
  let n = unpackNeighbours(taps.left, taps.right, taps.up, taps.down);
  let x = c.normal.x - n.x;
  let y = c.normal.y - n.y;
  let z = c.normal.z - n.z;
  let turn = x * x + y * y + z * z;
  let empty = n.depth == vec4f(0.0);
  let otherObject = n.object != vec4u(c.object);
  let capEnds = vec4(hasSection) & (((n.flags ^ vec4u(c.flags)) & vec4u(SAMPLE_CAP)) != vec4u(0u));
  let otherMaterial = (n.material != vec4u(c.material)) | capEnds;
  let marks = compareCodes(taps.centre, taps.left, taps.right, taps.up, taps.down);
  let otherPart = otherObject | otherMaterial;
  let otherPatch = otherPart | marks.otherPatch;

  // Of two neighbours, exactly one takes the line between them, so both reach this verdict from the pair alone.
  // A step leaves the nearer pixel clear of the farther one's tangent plane; a convex fold or curve does not.
  // It also leaves the farther one behind the nearer one's plane; a concave fold does not. All in pixel sizes.
  let nearer = vec4f(c.depth) > n.depth;
  let eye = towardEye(pixel);
  let halfStep = 0.5 * frame.depthPerPixel.x;
  let ownLean = TOWARD_X * c.normal.x + TOWARD_Y * c.normal.y;
  let lean = TOWARD_X * n.x + TOWARD_Y * n.y;
  let ownFacing = dot(eye, c.normal) - ownLean * halfStep;
  let facing = eye.x * n.x + eye.y * n.y + n.z - lean * halfStep;
  let farFacing = max(select(ownFacing, facing, nearer), vec4f(0.04));
  let farDepth = select(vec4f(c.depth), n.depth, nearer);
  let pixelSizes = 1.0 / (frame.depthPerPixel.x * farDepth + frame.depthPerPixel.y + 1e-30);
  let rise = abs(c.depth - n.depth) * pixelSizes;
  let clearance = rise * farFacing + select(ownLean, -lean, nearer);
  let behind = rise * select(facing, ownFacing, nearer) + select(lean, -ownLean, nearer);
  let least = vec4f(min(RELIEF * frame.depthGap, 1.0));
  let stepped = (clearance > least) & ((behind > vec4f(0.1)) | (clearance > vec4f(4.0)));

  // With no step, the line goes by face and not by side, or a diagonal one would come out thick: to the more grazing
  // face, with a slight bias for symmetric drawings; and where the two are flush, by identity.
  let marked = !otherPart & (marks.soft | marks.opposed);
  let byCode = select(marks.lower, vec4u(c.material) < n.material, otherMaterial);
  let byIdentity = select(byCode, vec4u(c.object) < n.object, otherObject);
  let flush = (otherPart & (turn < vec4f(0.03))) | marked;
  let tie = select(ownFacing - facing + 0.013 * x + 0.029 * y < vec4f(0.0), byIdentity, flush);
  let takes = select(tie, nearer, stepped & !(marked & (clearance < vec4f(2.0 * frame.depthGap))));
  // A section's cap draws all of its own outline.
  let owned = (empty | select(takes, vec4((c.flags & SAMPLE_CAP) != 0u), capEnds)) & vec4(c.object != 0u);

  // A pixel on the frame's border lacks a tap for the second difference.
  let onBorder = ((pixel == vec2i(0)) | (pixel == frame.size - 1)).xxyy;
  let gap = select(secondDifference(c.depth, n.depth).xxyy / (depthPerPixel(c.depth) + 1e-30), vec4f(0.0), onBorder);
  // Between patches a silhouette tapers into a crease, as its gap closes from 1.25 to 0.75 of `depthGap`.
  let parted = stepped & (otherPatch | marks.opposed);
  let silhouette = select(select(vec4f(0.0), saturate(2.0 * (gap / frame.depthGap - 0.75)), parted), vec4f(1.0), empty);
  let touches = silhouette < vec4f(1.0);

  // |2n − a − b| is 2 sin(θ/2) at a crease, and near zero on a smooth curve, however tight.
  let bendX = x.xz + x.yw;
  let bendY = y.xz + y.yw;
  let bendZ = z.xz + z.yw;
  let bend = bendX * bendX + bendY * bendY + bendZ * bendZ;
  let fold = min(turn, 4.0 * bend.xxyy);
  let folded = fold > vec4f(frame.creaseChord);
  let creased = (otherPatch & (fold > vec4f(WEAK_FOLD * frame.creaseChord))) | (!otherPart & (marks.soft | (marks.otherPatch & stepped & (gap > least))));

  let blended = ((vec4u(c.flags) | select(vec4u(0u), n.flags, touches)) & vec4u(SAMPLE_BLENDED)) != vec4u(0u);
  let shown = vec4(!blendedOnly) | blended;
  let seams = owned & shown & touches;
  var outlines = select(vec4f(0.0), silhouette, owned & shown);
  var creases = select(vec4f(0.0), select(marks.weight, vec4f(1.0), creased), seams & (creased | (marks.opposed & !otherPart)));
  let falls = nearer & (n.depth < n.depth.yxwz) & (rise > vec4f(WEAK_STEP * frame.depthGap)) & (gap > vec4f(BEND * frame.depthGap));
  let contours = shown & falls & !otherPatch & !marks.opposed;
  var lines = (seams & otherPart) | (outlines + creases > vec4f(0.0));
  var nearby = Surroundings(1.0, false);
  if any(lines) && !any(empty) {
    nearby = surroundingsOf(pixel, taps.centre, select(vec2i(0, 1), vec2i(1, 0), any(lines.xy)));
  }

  // A line that may break into dots is followed. That is costly, and a crease that the normals show does not need it.
  let frail = contours | ((creases > vec4f(0.0)) & !(folded & !marks.soft) & (marks.opposed | vec4(nearby.sliver)));
  var pending = frail;
  var strokes = vec4f(0.0);
  if any(frail) {
    loop {
      let lane = pending & !vec4(false, pending.x, any(pending.xy), any(pending.xyz));
      let toward = vec2i(lane.yw) - vec2i(lane.xz);
      strokes = select(strokes, vec4f(strokeAt(pixel, toward, largest(creases))), lane);
      continuing {
        pending &= !lane;
        break if !any(pending);
      }
    }
  }
  outlines = select(outlines, strokes, contours);
  creases = select(creases, min(creases, strokes), frail);
  lines = (seams & otherPart) | (outlines + creases > vec4f(0.0));

  let touched = select(vec4u(c.material), n.material, select(lines & !empty, seams & lines, any(seams & lines)));
  let pair = select(touched.xy, touched.zw, touched.xy == vec2u(c.material));
  let touching = select(pair.x, pair.y, pair.x == c.material);
  let kinds = vec4f(largest(outlines), f32(any(seams & otherObject)), largest(creases), f32(any(seams & otherMaterial & !otherObject)));
  let valley = marks.valley && !any(seams & creased);
  return Edge(kinds * nearby.room, 1.0, c, touching, any(lines.xy) & any(lines.zw), valley, any(empty));
}

fn largest(v: vec4f) -> f32 {
  let pair = max(v.xy, v.zw);
  return max(pair.x, pair.y);
}
