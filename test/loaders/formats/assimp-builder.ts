// One triangle in each format. Its corners are the origin, 1 along x and 2 along z.

/** With z up, in centimetres. Its node has the name of its clip, which moves it by 3 along x in a second. */
export const collada = (diffuse = '<color> 0.5 0 0 1 </color>', tool = 'a program') => {
  const source = (id, values, ...names) =>
    `<source id="${id}"><float_array id="${id}-a" count="${values.length}">${values.join(' ')}</float_array><technique_common>
    <accessor source="#${id}-a" count="${values.length / names.length}" stride="${names.length}">
    ${names.map((name) => `<param name="${name}" type="float"/>`).join('')}</accessor></technique_common></source>`;
  return `<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><contributor><authoring_tool>${tool}</authoring_tool></contributor><unit meter="0.01"/><up_axis>Z_UP</up_axis></asset>
<library_images><image id="image"><init_from>red.png</init_from></image></library_images>
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><lambert><diffuse>${diffuse}</diffuse></lambert></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m" name="paint"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh>
${source('p', [0, 0, 0, 1, 0, 0, 0, 0, 2], 'X', 'Y', 'Z')}${source('uv', [0, 0, 9, 1, 0, 9, 0, 1, 9], 'S', 'T', 'P')}
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1" material="s"><input semantic="VERTEX" source="#v" offset="0"/><input semantic="TEXCOORD" source="#uv" offset="0" set="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries>
<library_animations><animation name="sail">${source('times', [0, 1], 'TIME')}${source('xs', [0, 3], 'X')}
<sampler id="k"><input semantic="INPUT" source="#times"/><input semantic="OUTPUT" source="#xs"/></sampler><channel source="#k" target="sail/at.X"/></animation></library_animations>
<library_visual_scenes><visual_scene id="scene"><node id="sail" name="sail"><translate sid="at">0 0 0</translate>
<instance_geometry url="#g"><bind_material><technique_common><instance_material symbol="s" target="#m"/></technique_common></bind_material></instance_geometry>
</node></visual_scene></library_visual_scenes><scene><instance_visual_scene url="#scene"/></scene></COLLADA>`;
};

/** As text, in inches. It is blue. A bone moves its last corner by 3 along x in a second, and it has a blend shape. */
export function fbx(zUp = true, version = 7400) {
  const array = (name, ...values) => `${name}: *${values.length} {\na: ${values}\n}`;
  const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  const axes = zUp ? { UpAxis: 2, FrontAxis: 1, FrontAxisSign: -1 } : { UpAxis: 1, FrontAxis: 2 };
  const cluster = (id, ...vertices) => `Deformer: ${id}, "SubDeformer::", "Cluster" {
    ${array('Indexes', ...vertices)}\n${array('Weights', ...vertices.map(() => 1))}
    ${array('Transform', ...identity)}\n${array('TransformLink', ...identity)}\n}`;
  const links = '1,0 2,1 3,1 4,0 5,4 6,2 7,6 8,6 4,7 5,8 10,9 11,10 13,2 14,13 15,14';
  return `; FBX 7.4.0 project file
FBXHeaderExtension: {\nFBXVersion: ${version}\n}
GlobalSettings: {\nProperties70: {
${Object.entries(axes)
  .map(([name, value]) => `P: "${name}", "int", "Integer", "",${value}`)
  .join('\n')}
P: "UnitScaleFactor", "double", "Number", "",2.54\n}\n}
Objects: {
Model: 1, "Model::sail", "Mesh" {\nVersion: 232\n}
Geometry: 2, "Geometry::", "Mesh" {\n${array('Vertices', 0, 0, 0, 1, 0, 0, 0, 0, 2)}\n${array('PolygonVertexIndex', 0, 1, -3)}
  LayerElementMaterial: 0 {\nMappingInformationType: "AllSame"\nReferenceInformationType: "IndexToDirect"\n${array('Materials', 0)}\n}
  Layer: 0 {\nLayerElement: {\nType: "LayerElementMaterial"\nTypedIndex: 0\n}\n}\n}
Material: 3, "Material::paint", "" {\nShadingModel: "lambert"\nProperties70: {\nP: "DiffuseColor", "Color", "", "A",0,0,1\n}\n}
Model: 4, "Model::mast", "LimbNode" {\nVersion: 232\n}
Model: 5, "Model::tip", "LimbNode" {\nVersion: 232\n}
Deformer: 6, "Deformer::", "Skin" {\nVersion: 101\n}
${cluster(7, 0, 1)}\n${cluster(8, 2)}
AnimationStack: 9, "AnimStack::gust", "" {\nProperties70: {\nP: "LocalStop", "KTime", "Time", "",46186158000\n}\n}
AnimationLayer: 10, "AnimLayer::", "" {\n}
AnimationCurveNode: 11, "AnimCurveNode::T", "" {\nProperties70: {\nP: "d|X", "Number", "", "A",0\n}\n}
AnimationCurve: 12, "AnimCurve::", "" {\n${array('KeyTime', 0, 46186158000)}\n${array('KeyValueFloat', 0, 3)}\n}
Deformer: 13, "Deformer::", "BlendShape" {\nVersion: 100\n}
Deformer: 14, "SubDeformer::wide", "BlendShapeChannel" {\nDeformPercent: 0\n${array('FullWeights', 100)}\n}
Geometry: 15, "Geometry::wide", "Shape" {\n${array('Indexes', 1)}\n${array('Vertices', 1, 0, 0)}\n${array('Normals', 0, 0, 0)}\n}
}
Connections: {\n${links
    .split(' ')
    .map((pair) => `C: "OO",${pair}`)
    .join('\n')}
C: "OP",11,5, "Lcl Translation"\nC: "OP",12,11, "d|X"\n}\n`;
}

/** It is green. */
export function threeDs() {
  const bytes = (array) => Buffer.from(array.buffer);
  const chunk = (id, ...parts) => {
    const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
    return Buffer.concat([bytes(Uint16Array.of(id)), bytes(Uint32Array.of(body.length + 6)), body]);
  };
  const material = chunk(0xafff, chunk(0xa000, 'paint\0'), chunk(0xa020, chunk(0x0011, [0, 255, 0])));
  const points = chunk(0x4110, bytes(Uint16Array.of(3)), bytes(Float32Array.of(0, 0, 0, 1, 0, 0, 0, 0, 2)));
  const faces = chunk(
    0x4120,
    bytes(Uint16Array.of(1, 0, 1, 2, 0)),
    chunk(0x4130, 'paint\0', bytes(Uint16Array.of(1, 0))),
  );
  return chunk(
    0x4d4d,
    chunk(0x0002, [3, 0, 0, 0]),
    chunk(0x3d3d, material, chunk(0x4000, 'sail\0', chunk(0x4100, points, faces))),
  );
}
