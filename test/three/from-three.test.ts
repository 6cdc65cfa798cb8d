import * as THREE from 'three';
import { expect, test } from 'vitest';
import { fromThree, syncThree } from '../../src/three/index.ts';
import { draw, front, pixel, stageRenderer, sun } from '../support/stage.ts';

const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];
const flat = (color, more = {}) => new THREE.MeshBasicMaterial({ color, ...more });
const tile = (material, x = 0, y = 0, side = 0.5) => {
  const mesh = new THREE.Mesh(new THREE.PlaneGeometry(side, side), material);
  mesh.position.set(x, y, 0);
  return mesh;
};
/** The colours at points of the square from −1 to 1. */
const at = (image, ...points) => points.map(([x, y]) => pixel(image, Math.floor(16 + 16 * x), Math.floor(16 - 16 * y)));
const picture = async (root, more = {}) => draw({ ...(await fromThree(root)), camera: front, ...more }, 32);
const texture = (width, texels, more = {}) => {
  const data = Uint8Array.from(texels.flatMap((rgb) => [...rgb, 255]));
  return Object.assign(new THREE.DataTexture(data, width, texels.length / width), more);
};

test('groups carry their transforms and their visibility down, and the background comes along', async () => {
  const turned = new THREE.Group().add(tile(flat('red'), 0.25));
  turned.rotation.z = Math.PI / 2;
  turned.scale.set(2, 1, 1);
  const hidden = Object.assign(new THREE.Group().add(tile(flat('red'), 0, -0.5)), { visible: false });
  const scene = Object.assign(new THREE.Scene().add(turned, hidden), { background: new THREE.Color('blue') });
  expect(at(await picture(scene), [0, 0.9], [0.4, 0], [0, -0.5])).toEqual([RED, BLUE, BLUE]);
  // A child alone is where its parents put it.
  expect(at(await picture(turned.children[0]), [0, 0.9])).toEqual([RED]);
});

test('instances have their own places and colours, and share one mesh', async () => {
  const tiles = new THREE.InstancedMesh(new THREE.PlaneGeometry(0.5, 0.5), flat('yellow'), 3);
  for (const [i, color] of ['red', 'cyan', 'red'].entries()) {
    tiles.setMatrixAt(i, new THREE.Matrix4().setPosition(0.6 * (i - 1), 0, 0));
    tiles.setColorAt(i, new THREE.Color(color));
  }
  tiles.count = 2;
  tiles.position.y = 0.5;
  expect(at(await picture(tiles), [-0.6, 0.5], [0, 0.5], [0.6, 0.5], [0, 0])).toEqual([RED, GREEN, WHITE, WHITE]);
  expect(new Set((await fromThree(tiles)).objects.map(({ mesh }) => mesh)).size).toBe(1);
});

test("a geometry's groups take their materials, within its draw range, whatever its layout", async () => {
  // Three squares side by side: interleaved, quantised, and with no index.
  const strip = new THREE.PlaneGeometry(2, 2, 3, 1).toNonIndexed().attributes.position.array;
  const padded = Int16Array.from({ length: (strip.length / 3) * 4 }, (_, i) => 32767 * strip[3 * (i >> 2) + (i % 4)]);
  const geometry = new THREE.BufferGeometry();
  geometry.setAttribute(
    'position',
    new THREE.InterleavedBufferAttribute(new THREE.InterleavedBuffer(padded, 4), 3, 0, true),
  );
  geometry.addGroup(0, 6, 1);
  geometry.addGroup(6, Infinity, 0);
  geometry.setDrawRange(0, 12);
  const mesh = new THREE.Mesh(geometry, [flat('white', { map: texture(1, [GREEN]) }), flat('red')]);
  expect(at(await picture(mesh), [-0.7, 0], [0, 0], [0.7, 0])).toEqual([RED, GREEN, WHITE]);
});

test('a texture keeps its way up, its transform and its colour space', async () => {
  const corners = [
    [-0.5, -0.5],
    [0.5, -0.5],
    [-0.5, 0.5],
    [0.5, 0.5],
  ];
  const seen = async (more) => {
    const map = texture(2, [RED, GREEN, BLUE, [128, 128, 128]], { colorSpace: 'srgb', ...more });
    return at(await picture(tile(flat('white', { map }), 0, 0, 2)), ...corners);
  };
  const grey = [128, 128, 128];
  expect(await seen({})).toEqual([RED, GREEN, BLUE, grey]);
  expect(await seen({ flipY: true })).toEqual([BLUE, grey, RED, GREEN]);
  expect(await seen({ offset: new THREE.Vector2(0.5, 0), wrapS: THREE.RepeatWrapping })).toEqual([
    GREEN,
    RED,
    grey,
    BLUE,
  ]);
  // The picture turns counter-clockwise.
  expect(await seen({ rotation: Math.PI / 2, center: new THREE.Vector2(0.5, 0.5) })).toEqual([BLUE, RED, grey, GREEN]);
  expect((await seen({ colorSpace: '' }))[3]).toEqual([188, 188, 188]);
});

test("a normal map's green points along v", async () => {
  const lit = async (toward) => {
    const material = new THREE.MeshStandardMaterial({ normalMap: texture(1, [[128, 218, 218]]) });
    const scene = await fromThree(tile(material, 0, 0, 2));
    scene.objects[0].overrides = { '*': { shading: 'lambert' } };
    return at(await draw({ ...scene, camera: front, lights: [sun(toward)] }, 32), [0, 0])[0][0];
  };
  expect(await lit([0, 1, 1])).toBeGreaterThan(250);
  expect(await lit([0, -1, 1])).toBeLessThan(30);
});

test('sides, cut-outs, opacity and vertex colours', async () => {
  const back = tile(flat('red', { side: THREE.BackSide }), -0.6, 0.5);
  const turned = tile(flat('red', { side: THREE.BackSide }), 0, 0.5).rotateY(Math.PI);
  const cut = tile(flat('red', { alphaMap: texture(2, [RED, GREEN]), alphaTest: 0.5 }), 0.6, 0.5);
  const painted = tile(flat('white', { vertexColors: true }), 0, -0.5);
  painted.geometry.setAttribute('color', new THREE.Uint8BufferAttribute(Array(4).fill(BLUE).flat(), 3, true));
  const [clear, solid] = [true, false].map((transparent, i) =>
    tile(flat('red', { transparent, opacity: 0 }), 1.2 * i - 0.6, -0.5),
  );
  const image = await picture(new THREE.Group().add(back, turned, cut, painted, clear, solid));
  expect(at(image, [-0.6, 0.5], [0, 0.5], [0.45, 0.5], [0.75, 0.5])).toEqual([WHITE, RED, WHITE, RED]);
  expect(at(image, [-0.6, -0.5], [0, -0.5], [0.6, -0.5])).toEqual([WHITE, BLUE, RED]);
});

test('a morph is taken as it is posed', async () => {
  const geometry = new THREE.PlaneGeometry(0.5, 0.5);
  geometry.morphAttributes.position = [geometry.clone().translate(1, 0, 0).attributes.position];
  const mesh = new THREE.Mesh(geometry, flat('red'));
  mesh.morphTargetInfluences[0] = 0.6;
  expect(at(await picture(mesh), [0, 0], [0.6, 0])).toEqual([WHITE, RED]);
});

test('what is left out is named', async () => {
  const mesh = tile(
    new THREE.MeshStandardMaterial({ name: 'wood', map: new THREE.Texture(), bumpMap: texture(1, [RED]) }),
  );
  const { warnings } = await fromThree(
    new THREE.Group().add(mesh, new THREE.Sprite(), tile(new THREE.ShaderMaterial())),
  );
  expect(warnings.toSorted()).toEqual(
    [/^Sprite/, /shader is not/, /^wood: bumpMap/, /^wood: map .* not loaded/].map((text) =>
      expect.stringMatching(text),
    ),
  );
  await expect(fromThree({ scene: mesh })).rejects.toThrow(/expected an Object3D/);
});

test('syncThree follows transforms, instances, visibility and the camera, and sends only what has changed', async () => {
  const [red, green] = [tile(flat('red'), 0, 0, 0.2), tile(flat('lime'), 0, -0.5, 0.2)];
  const blue = new THREE.InstancedMesh(red.geometry, flat('blue'), 2);
  blue.setMatrixAt(0, new THREE.Matrix4().setPosition(9, 0, 0));
  blue.setMatrixAt(1, new THREE.Matrix4().setPosition(9, 0, 0));
  const arm = new THREE.Group().add(red);
  const world = new THREE.Scene().add(arm, green, blue);
  const scene = { ...(await fromThree(world)), lines: false };
  const renderer = await stageRenderer();
  await renderer.setScene(scene);
  const sent = [];
  const counting = { updateObject: (index, changes) => sent.push(index) && renderer.updateObject(index, changes) };
  syncThree(counting, scene);

  sent.length = 0;
  arm.position.x = 0.5;
  green.removeFromParent();
  blue.setMatrixAt(1, new THREE.Matrix4().setPosition(-0.5, 0.3, 0));
  const perspective = Object.assign(new THREE.PerspectiveCamera(50), { zoom: 1.5 });
  for (const camera of [perspective, new THREE.OrthographicCamera(-0.8, 1.2, 1, -1)]) {
    camera.position.set(0.3, 0.4, 3);
    camera.lookAt(0, 0, 0);
    camera.rotateZ(0.4).updateProjectionMatrix();
    const image = await renderer.renderImage({
      ...syncThree(counting, scene, camera),
      width: 32,
      height: 32,
      samples: 1,
    });
    const points = [
      [0.5, 0],
      [-0.5, 0.3],
      [0, -0.5],
      [0, 0],
    ].map(([x, y]) => [...new THREE.Vector3(x, y).project(camera)]);
    expect(at(image, ...points)).toEqual([RED, BLUE, WHITE, WHITE]);
  }
  expect(sent).toEqual([0, 1, 3]);
  expect(at(await draw({ ...scene, camera: front }, 32), [0.5, 0])).toEqual([RED]);
});
