import * as THREE from 'three/webgpu';
import type { Image } from '../../src/scene/model.ts';
import { COLOR, FOV, LIGHT_DIRECTION, type PeerScene, type Placement } from './contestant.ts';

export function placementMatrix({ position, rotation, scale }: Placement): THREE.Matrix4 {
  const [x, y, z] = rotation.map(THREE.MathUtils.degToRad);
  const turn = new THREE.Quaternion().setFromEuler(new THREE.Euler(x, y, z, 'ZYX'));
  return new THREE.Matrix4().compose(new THREE.Vector3(...position), turn, new THREE.Vector3(scale, scale, scale));
}

/** Its near and far planes hug the scene, which an 8-bit depth map needs. */
export function threeCamera({ width, height, eye, radius }: PeerScene): THREE.PerspectiveCamera {
  const distance = Math.hypot(...eye);
  const near = Math.max(distance - radius, distance / 20);
  const camera = new THREE.PerspectiveCamera(FOV, width / height, near, distance + radius);
  camera.coordinateSystem = THREE.WebGPUCoordinateSystem;
  camera.updateProjectionMatrix();
  return camera;
}

/** Trilinear, as inkpass's are. */
function textureOf(image: Image | undefined, colorSpace: THREE.ColorSpace): THREE.Texture | null {
  if (!image) return null;
  const filters = { magFilter: THREE.LinearFilter, minFilter: THREE.LinearMipmapLinearFilter, generateMipmaps: true };
  const wraps = { wrapS: THREE.RepeatWrapping, wrapT: THREE.RepeatWrapping };
  const texture = new THREE.DataTexture(image.data, image.width, image.height);
  return Object.assign(texture, { ...filters, ...wraps, colorSpace, needsUpdate: true });
}

/** Indexed, with 16-bit indices where they fit, and with no matrix updated from frame to frame. */
export function threeScene({ mesh, maps, placements }: PeerScene, instanced: boolean) {
  const geometry = new THREE.BufferGeometry();
  geometry.setAttribute('position', new THREE.BufferAttribute(mesh.positions, 3));
  geometry.setAttribute('normal', new THREE.BufferAttribute(mesh.normals ?? new Float32Array(), 3));
  geometry.setIndex(Array.from(mesh.indices));
  if (maps && mesh.uvs) geometry.setAttribute('uv', new THREE.BufferAttribute(mesh.uvs, 2));
  const material = new THREE.MeshToonNodeMaterial({
    color: maps ? '#ffffff' : COLOR,
    emissive: maps?.emissiveMap ? '#ffffff' : '#000000',
    map: textureOf(maps?.colorMap, THREE.SRGBColorSpace),
    normalMap: textureOf(maps?.normalMap, THREE.NoColorSpace),
    emissiveMap: textureOf(maps?.emissiveMap, THREE.SRGBColorSpace),
  });

  const scene = new THREE.Scene();
  scene.background = new THREE.Color('#ffffff');
  const light = new THREE.DirectionalLight('#ffffff', Math.PI);
  light.position.set(...LIGHT_DIRECTION).negate();
  scene.add(light);
  const objects: THREE.Mesh[] = [];
  if (instanced) {
    const crowd = new THREE.InstancedMesh(geometry, material, placements.length);
    for (const [index, placement] of placements.entries()) crowd.setMatrixAt(index, placementMatrix(placement));
    scene.add(crowd);
  } else {
    for (const placement of placements) {
      const object = new THREE.Mesh(geometry, material);
      object.applyMatrix4(placementMatrix(placement));
      scene.add(object);
      objects.push(object);
    }
  }
  scene.updateMatrixWorld();
  scene.matrixWorldAutoUpdate = false;
  return { scene, objects };
}
