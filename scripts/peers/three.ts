// three.js on the shared device, with a stand-in for the page.

import { fxaa } from 'three/addons/tsl/display/FXAANode.js';
import {
  float,
  ivec2,
  mrt,
  normalView,
  output,
  pass,
  positionView,
  renderOutput,
  screenCoordinate,
  toonOutlinePass,
  uv,
  vec2,
  vec4,
} from 'three/tsl';
import * as THREE from 'three/webgpu';
import { createOutput, type Entrant, type PeerScene } from './contestant.ts';
import { threeCamera, threeScene } from './three-scene.ts';

type Effect = (scene: THREE.Scene, camera: THREE.PerspectiveCamera, peer: PeerScene) => THREE.Node;

/** The hull's thickness is in clip space, where the picture is 2 high. */
const hull: Effect = (scene, camera, { height }) => toonOutlinePass(scene, camera, new THREE.Color(0), 2 / height);

/** FXAA wants display values. */
const hullWithFxaa: Effect = (...scene) => fxaa(renderOutput(hull(...scene)));

/** As in the paper, normal and depth share one 8-bit target, so that five taps are five fetches. */
const filter =
  (fetch: 'load' | 'sample'): Effect =>
  (scene, camera, { width, height }) => {
    const scenePass = pass(scene, camera, { minFilter: THREE.NearestFilter, magFilter: THREE.NearestFilter });
    const nearness = positionView.z.add(camera.far).div(camera.far - camera.near);
    scenePass.setMRT(mrt({ output, maps: vec4(normalView.mul(0.5).add(0.5), nearness) }));
    scenePass.getTexture('maps').type = THREE.UnsignedByteType;
    const tap = (name: string, x: number, y: number) => {
      const texture = scenePass.getTextureNode(name);
      if (fetch === 'sample') return texture.sample(uv().add(vec2(x / width, y / height)));
      return texture.load(ivec2(screenCoordinate.xy.add(vec2(x, y)).clamp(vec2(0), vec2(width - 1, height - 1))));
    };
    const around = tap('maps', 0, -1)
      .add(tap('maps', -1, 0))
      .add(tap('maps', 1, 0))
      .add(tap('maps', 0, 1));
    const edge = tap('maps', 0, 0).mul(4).sub(around).abs().dot(vec4(0.2));
    // A threshold gives solid lines, like the other contestants'.
    return vec4(tap('output', 0, 0).rgb.mul(edge.lessThan(0.1).select(float(1), float(0))), 1);
  };

const entrant =
  (effect: Effect, instanced: boolean, multisampled: boolean): Entrant =>
  async (device, peer) => {
    const target = createOutput(device, peer);
    const canvas = {
      width: peer.width,
      height: peer.height,
      style: {},
      addEventListener() {},
      removeEventListener() {},
    };
    const context = { configure() {}, unconfigure() {}, getCurrentTexture: () => target };

    // A pass draws once in each animation frame, and is reused until the next. So each `draw` starts a new one.
    let nextFrame: FrameRequestCallback = () => {};
    const page = {
      requestAnimationFrame(callback: FrameRequestCallback) {
        nextFrame = callback;
        return 0;
      },
      cancelAnimationFrame() {},
    };
    const navigator = { userAgent: '', gpu: { getPreferredCanvasFormat: () => target.format } };
    for (const [name, value] of Object.entries({ self: page, navigator })) {
      Object.defineProperty(globalThis, name, { value, configurable: true });
    }

    const renderer = new THREE.WebGPURenderer({
      device,
      canvas: canvas as unknown as HTMLCanvasElement,
      context: context as unknown as GPUCanvasContext,
      antialias: multisampled,
      outputBufferType: THREE.UnsignedByteType,
    });
    await renderer.init();
    renderer.setSize(peer.width, peer.height, false);
    const camera = threeCamera(peer);
    const { scene, objects } = threeScene(peer, instanced);
    const pipeline = new THREE.RenderPipeline(renderer, effect(scene, camera, peer));
    pipeline.outputColorTransform = effect !== hullWithFxaa;
    return {
      output: target,
      draw(eye) {
        nextFrame(performance.now());
        camera.position.set(...eye);
        camera.lookAt(0, 0, 0);
        pipeline.render();
      },
      move(placement, position) {
        objects[placement].position.set(...position);
        objects[placement].updateMatrixWorld();
      },
      async dispose() {
        pipeline.dispose();
        await renderer.dispose();
        target.destroy();
      },
    };
  };

/** The ways in which three.js can draw a scene with these lines, with the one that is usually fastest first. */
export function threeEntrants(lines: 'filter' | 'hull', { placements, live }: PeerScene): Record<string, Entrant> {
  const hulls = live ? { MSAA: hull, FXAA: hullWithFxaa } : { toonOutlinePass: hull };
  const effects = lines === 'hull' ? hulls : { loaded: filter('load'), sampled: filter('sample') };
  const layouts = placements.length > 1 ? { ', instanced': true, ', separate meshes': false } : { '': false };
  return Object.fromEntries(
    Object.entries(effects).flatMap(([name, effect]) =>
      Object.entries(layouts).map(([layout, instanced]) => [
        name + layout,
        entrant(effect, instanced, name === 'MSAA'),
      ]),
    ),
  );
}
