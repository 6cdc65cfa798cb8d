// 'inkpass/three'. It reads three.js's objects by their fields, and so imports nothing of it but types.
export { fromThree } from './from-three.ts';
export { syncThree } from './sync.ts';
