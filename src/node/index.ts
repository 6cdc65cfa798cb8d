// 'inkpass/node': all that 'inkpass' has. The two functions named here too take the place of the browser's.
export * from '../index.ts';
export { createDevice } from './gpu.ts';
export { writePng } from './images.ts';
export { loadScene } from './load-scene.ts';
export { createRenderer } from './renderer.ts';
