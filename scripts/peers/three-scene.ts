import * as THREE from 'three/webgpu';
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

/** Indexed, with 16-bit indices where they fit, and with no matrix updated from frame to frame. */
export function threeScene({ mesh, placements }: PeerScene, instanced: boolean) {
  const geometry = new THREE.BufferGeometry();
  geometry.setAttribute('position', new THREE.BufferAttribute(mesh.positions, 3));
  geometry.setAttribute('normal', new THREE.BufferAttribute(mesh.normals ?? new Float32Array(), 3));
  geometry.setIndex(Array.from(mesh.indices));
  const material = new THREE.MeshToonNodeMaterial({ color: COLOR });

  const scene = new THREE.Scene();
  scene.background = new THREE.Color('#ffffff');
  const light = new THREE.DirectionalLight('#ffffff', Math.PI);
  light.position.set(...LIGHT_DIRECTION).negate();
  scene.add(light);
  if (instanced) {
    const crowd = new THREE.InstancedMesh(geometry, material, placements.length);
    for (const [index, placement] of placements.entries()) crowd.setMatrixAt(index, placementMatrix(placement));
    scene.add(crowd);
  } else {
    for (const placement of placements) {
      const object = new THREE.Mesh(geometry, material);
      object.applyMatrix4(placementMatrix(placement));
      scene.add(object);
    }
  }
  scene.updateMatrixWorld();
  scene.matrixWorldAutoUpdate = false;
  return scene;
}
