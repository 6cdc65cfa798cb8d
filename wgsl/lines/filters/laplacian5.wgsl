// #import ../../common/frame.wgsl
// #import ../../common/switches.wgsl
// #import ../../gbuffer/packing.wgsl
// #import ../../gbuffer/read.wgsl
// #import ../ink.wgsl

// The 5-tap Laplacian, taken apart by axis. docs/lines.md explains the method.
// Each vec4 has a lane for each neighbour: left, right, up, down.

// The view-space direction of each neighbour.
const TOWARD_X = vec4f(-1.0, 1.0, 0.0, 0.0);
const TOWARD_Y = vec4f(0.0, 0.0, 1.0, -1.0);
// A silhouette tapers as its gap closes from 1.25 to 0.75 of `depthGap`. A hard threshold would break it into dashes.
const LEAST_GAP = 0.75;

// Hardware depth is affine across a plane on screen, so this is zero on one at any angle. It is positive on the near side of a step.
fn secondDifference(c: GBufferSample, n: Neighbours) -> vec2f {
  let drop = c.depth - n.depth;
  return drop.xz + drop.yw;
}

fn mayInk(taps: Cross) -> bool {
  let c = unpackSample(taps.centre);
  let n = unpackNeighbours(taps.left, taps.right, taps.up, taps.down);
  let x = c.normal.x - n.x;
  let y = c.normal.y - n.y;
  let z = c.normal.z - n.z;
  let folds = any(x * x + y * y + z * z > vec4f(frame.creaseChord));
  let steps = any(secondDifference(c, n) > vec2f(LEAST_GAP * frame.depthGap * depthPerPixel(c.depth)));
  return !isBackground(taps.centre) & (folds | steps | identitiesDiffer(taps.centre, taps.left, taps.right, taps.up, taps.down));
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
  let otherMaterial = n.material != vec4u(c.material);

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
  let farFacing = select(ownFacing, facing, nearer);
  let farDepth = select(vec4f(c.depth), n.depth, nearer);
  let rise = abs(c.depth - n.depth) / (frame.depthPerPixel.x * farDepth + frame.depthPerPixel.y + 1e-30);
  let clearance = rise * select(farFacing, vec4f(0.04), farFacing < vec4f(0.04)) + select(ownLean, -lean, nearer);
  let behind = rise * select(facing, ownFacing, nearer) + select(lean, -ownLean, nearer);
  let stepped = (clearance > vec4f(1.0)) & ((behind > vec4f(0.1)) | (clearance > vec4f(4.0)));

  // With no step, the line goes by face and not by side, or a diagonal one would come out thick: to the more grazing
  // face, with a slight bias for symmetric drawings; and between flush parts, by identity.
  let byIdentity = select(vec4u(c.material) < n.material, vec4u(c.object) < n.object, otherObject);
  let flush = (otherObject | otherMaterial) & (turn < vec4f(0.03));
  let tie = select(ownFacing - facing + 0.013 * x + 0.029 * y < vec4f(0.0), byIdentity, flush);
  let owned = (empty | select(tie, nearer, stepped)) & vec4(c.object != 0u);

  // A pixel on the frame's border lacks a tap for the second difference.
  let onBorder = (pixel == vec2i(0)) | (pixel == frame.size - 1);
  let gap = select(secondDifference(c, n), vec2f(0.0), onBorder) / (depthPerPixel(c.depth) * frame.depthGap + 1e-30);
  let taper = saturate(2.0 * (gap - LEAST_GAP));
  let silhouette = select(select(vec4f(0.0), taper.xxyy, stepped), vec4f(1.0), empty);
  let touches = silhouette < vec4f(1.0);

  // |2n − a − b| is 2 sin(θ/2) at a crease, and near zero on a smooth curve, however tight.
  let bendX = x.xz + x.yw;
  let bendY = y.xz + y.yw;
  let bendZ = z.xz + z.yw;
  let bend = bendX * bendX + bendY * bendY + bendZ * bendZ;
  let creased = (turn > vec4f(frame.creaseChord)) & (bend.xxyy > vec4f(0.25 * frame.creaseChord));

  let blended = ((vec4u(c.flags) | select(vec4u(0u), n.flags, touches)) & vec4u(SAMPLE_BLENDED)) != vec4u(0u);
  let draws = owned & (vec4(!blendedOnly) | blended);
  let seams = draws & touches & (otherObject | otherMaterial | creased);
  let outlines = select(vec4f(0.0), silhouette, draws);
  let strongest = max(outlines.xy, outlines.zw);
  let others = vec3(any(seams & otherObject), any(seams & creased), any(seams & otherMaterial & !otherObject));
  let lines = seams | (outlines > vec4f(0.0));
  let touched = select(vec4u(c.material), n.material, seams);
  let pair = select(touched.xy, touched.zw, touched.xy == vec2u(c.material));
  let touching = select(pair.x, pair.y, pair.x == c.material);
  return Edge(vec4f(max(strongest.x, strongest.y), vec3f(others)), 1.0, c, touching, any(lines.xy) & any(lines.zw));
}
