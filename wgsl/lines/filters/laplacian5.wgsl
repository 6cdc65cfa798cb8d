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
  let steps = any(secondDifference(depth, depths) > vec2f(BEND * frame.depthGap * depthPerPixel(depth)));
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
  let least = select(vec4f(1.0), vec4f(min(RELIEF * frame.depthGap, 1.0)), otherPatch);
  let stepped = (clearance > least) & ((behind > vec4f(0.1)) | (clearance > vec4f(4.0)));

  // With no step, the line goes by face and not by side, or a diagonal one would come out thick: to the more grazing
  // face, with a slight bias for symmetric drawings; and where the two are flush, by identity.
  let marked = !otherPart & (marks.soft | marks.opposed);
  let byCode = select(marks.lower, vec4u(c.material) < n.material, otherMaterial);
  let byIdentity = select(select(byCode, vec4((c.flags & SAMPLE_CAP) != 0u), capEnds), vec4u(c.object) < n.object, otherObject);
  let flush = (otherPart & (turn < vec4f(0.03))) | marked;
  let tie = select(ownFacing - facing + 0.013 * x + 0.029 * y < vec4f(0.0), byIdentity, flush);
  let owned = (empty | select(tie, nearer, stepped & !(marked & (clearance < vec4f(3.0))))) & vec4(c.object != 0u);

  // A pixel on the frame's border lacks a tap for the second difference.
  let onBorder = ((pixel == vec2i(0)) | (pixel == frame.size - 1)).xxyy;
  let gap = select(secondDifference(c.depth, n.depth).xxyy / (depthPerPixel(c.depth) + 1e-30), vec4f(0.0), onBorder);
  // Within a patch, a contour is the steepest of the steps along its row or column.
  let drop = (c.depth - n.depth) * pixelSizes;
  let contours = !otherPatch & (drop > vec4f(0.25 * frame.depthGap)) & (gap > vec4f(BEND * frame.depthGap));
  var taper = select(vec4f(0.0), taperOf(gap), stepped & otherPatch);
  if any(contours) {
    let merit = select(vec4f(-1.0), drop, contours);
    let lane = merit == vec4f(largest(merit));
    let toward = select(select(vec2i(0, 1), vec2i(0, -1), lane.z), select(vec2i(1, 0), vec2i(-1, 0), lane.x), lane.x | lane.y);
    let found = contourAt(pixel, toward, c);
    taper = select(taper, vec4f(found), contours);
  }
  let silhouette = select(taper, vec4f(1.0), empty);
  let touches = silhouette < vec4f(1.0);

  // |2n − a − b| is 2 sin(θ/2) at a crease, and near zero on a smooth curve, however tight.
  let bendX = x.xz + x.yw;
  let bendY = y.xz + y.yw;
  let bendZ = z.xz + z.yw;
  let bend = bendX * bendX + bendY * bendY + bendZ * bendZ;
  let folded = (turn > vec4f(frame.creaseChord)) & (bend.xxyy > vec4f(0.25 * frame.creaseChord));
  let creased = (otherPatch & folded) | (!otherPart & (marks.soft | (marks.otherPatch & stepped & (gap > least))));

  let blended = ((vec4u(c.flags) | select(vec4u(0u), n.flags, touches)) & vec4u(SAMPLE_BLENDED)) != vec4u(0u);
  let draws = owned & (vec4(!blendedOnly) | blended);
  let seams = draws & touches;
  let outlines = select(vec4f(0.0), silhouette, (owned | contours) & (vec4(!blendedOnly) | blended));
  let creases = select(vec4f(0.0), select(marks.weight, vec4f(1.0), creased), seams & (creased | (marks.opposed & !otherPart)));
  let lines = (seams & otherPart) | (outlines + creases > vec4f(0.0));
  if !any(lines) {
    return Edge();
  }
  let touched = select(vec4u(c.material), n.material, select(lines & !empty, seams & lines, any(seams & lines)));
  let pair = select(touched.xy, touched.zw, touched.xy == vec2u(c.material));
  let touching = select(pair.x, pair.y, pair.x == c.material);
  let kinds = vec4f(largest(outlines), f32(any(seams & otherObject)), largest(creases), f32(any(seams & otherMaterial & !otherObject)));
  let across = select(vec2i(0, 1), vec2i(1, 0), any(lines.xy));
  let room = roomAround(pixel, taps.centre, across);
  if kinds.z > 0.0 && kinds.x == 0.0 && isIsland(pixel) {
    return Edge();
  }
  let valley = marks.valley && !any(seams & creased);
  let outer = any(empty);
  return Edge(kinds * room, 1.0, c, touching, any(lines.xy) & any(lines.zw), valley, outer);
}

fn largest(v: vec4f) -> f32 {
  let pair = max(v.xy, v.zw);
  return max(pair.x, pair.y);
}
