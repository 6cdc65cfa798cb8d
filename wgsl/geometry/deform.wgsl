// Morphs and then skins one mesh. A vertex is seven floats: position, normal and line code.
struct Deformation {
  vertices: u32,
  // Joints a vertex; 0 for no skin.
  influences: u32,
  morphs: u32,
}

struct Influence {
  joint: u32,
  weight: f32,
}

@group(0) @binding(0) var<uniform> deformation: Deformation;
// The vertices at rest, and then each morph's offsets.
@group(0) @binding(1) var<storage, read> shapes: array<f32>;
@group(0) @binding(2) var<storage, read> influences: array<Influence>;
@group(0) @binding(3) var<storage, read> joints: array<mat4x4f>;
@group(0) @binding(4) var<storage, read> morphWeights: array<f32>;
@group(0) @binding(5) var<storage, read_write> deformed: array<f32>;

fn shapeAt(at: u32) -> vec3f {
  return vec3f(shapes[at], shapes[at + 1u], shapes[at + 2u]);
}

@compute @workgroup_size(128)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let vertex = id.x;
  if vertex >= deformation.vertices {
    return;
  }
  var position = shapeAt(vertex * 7u);
  var normal = shapeAt(vertex * 7u + 3u);
  for (var i = 0u; i < deformation.morphs; i++) {
    let at = ((i + 1u) * deformation.vertices + vertex) * 7u;
    position += morphWeights[i] * shapeAt(at);
    normal += morphWeights[i] * shapeAt(at + 3u);
  }
  if deformation.influences != 0u {
    var m = mat4x4f();
    for (var i = 0u; i < deformation.influences; i++) {
      let influence = influences[vertex * deformation.influences + i];
      m += joints[influence.joint] * influence.weight;
    }
    position = (m * vec4f(position, 1.0)).xyz;
    normal = mat3x3f(cross(m[1].xyz, m[2].xyz), cross(m[2].xyz, m[0].xyz), cross(m[0].xyz, m[1].xyz)) * normal;
  }
  normal *= inverseSqrt(max(dot(normal, normal), 1e-36));
  for (var axis = 0u; axis < 3u; axis++) {
    deformed[vertex * 7u + axis] = position[axis];
    deformed[vertex * 7u + 3u + axis] = normal[axis];
  }
  deformed[vertex * 7u + 6u] = shapes[vertex * 7u + 6u];
}
