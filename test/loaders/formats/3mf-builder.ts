import { zipSync } from 'fflate';
import { asBytes, cube, cubeTriangles } from '../support.ts';

/** `more` gives a triangle's further attributes. */
export const meshXml = (points = cube.points, triangles = cubeTriangles, more = (_i) => '') =>
  `<mesh><vertices>${points.map(([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`).join('\n')}</vertices>
  <triangles>${triangles.map(([a, b, c], i) => `<triangle v1="${a}" v2="${b}" v3="${c}" ${more(i)}/>`).join('\n')}</triangles></mesh>`;

export const modelXml = (resources, build = '<item objectid="1"/>', unit = 'millimeter') =>
  `<?xml version="1.0"?>\n<model unit="${unit}"><resources>${resources}</resources><build>${build}</build></model>`;

export const rootLink = (target) =>
  `<Relationships><Relationship Target="${target}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>`;

export const threeMf = (model, others = {}) =>
  zipSync(asBytes({ '_rels/.rels': rootLink('/3D/3dmodel.model'), '3D/3dmodel.model': model, ...others }), {
    level: 0,
    mtime: '2020-01-01',
  });

/** One triangle of each kind of property, in this order: the object's, a material, colours, a texture, a mix, layers. */
export const paintedModel = modelXml(`
  <basematerials id="2"><base name="red &amp; hot" displaycolor="#FF0000"/><base name="glass" displaycolor="#0000FF80"/></basematerials>
  <m:colorgroup id="3"><m:color color="#FF0000"/><m:color color="#00FF00FF"/><m:color color="#808080"/></m:colorgroup>
  <m:texture2d id="4" path="/3D/Textures/a%20b.png" tilestyleu="mirror" tilestylev="clamp" filter="nearest"/>
  <m:texture2dgroup id="5" texid="4"><m:tex2coord u="0" v="0"/><m:tex2coord u="1" v="0"/><m:tex2coord u="0.5" v=".25"/></m:texture2dgroup>
  <m:compositematerials id="6" matid="2" matindices="0 1"><m:composite values="0.25 0.75"/></m:compositematerials>
  <m:multiproperties id="7" pids="2 3"><m:multi pindices="0 1"/></m:multiproperties>
  <object id="1" pid="2" pindex="0">${meshXml(
    cube.points,
    cubeTriangles.slice(0, 6),
    (i) =>
      [
        '',
        'p1="1"',
        'pid="3" p1="0" p2="1" p3="2"',
        'pid="5" p1="0" p2="1" p3="2"',
        'pid="6" p1="0"',
        'pid="7" p1="0"',
      ][i],
  )}</object>`);
