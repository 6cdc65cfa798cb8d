// The manual's vector drawings, each as the text of an SVG.
import { createDrafter, toSvg } from '../../src/drawing/index.ts';
import type { Renderer } from '../../src/renderer/types.ts';
import { machine } from '../../src/scene/built-in/machine.ts';
import type { Scene } from '../../src/scene/schema/scene.ts';

const size = { width: 900, height: 640 };
const section: Scene['section'] = { normal: [0, 0, 1], point: [0, 0, 0.88] };

async function view(scene: Scene, renderer?: Renderer): Promise<string> {
  await renderer?.setScene(scene);
  const image = await renderer?.renderImage({ ...size, view: 'shaded' });
  return toSvg(await (await createDrafter(scene)).draw(size), { image });
}

const flange: Scene['objects'] = [
  { shape: 'box', scale: [1.6, 0.2, 1.1] },
  { shape: 'cylinder', position: [0, 0.7, 0], scale: [0.7, 0.5, 0.7] },
  { shape: 'cylinder', position: [0.6, 0.7, 0], rotation: [0, 0, 90], scale: [0.3, 0.8, 0.3] },
];

export const drawings: Record<string, (renderer: Renderer) => Promise<string>> = {
  'drawing-hidden': () =>
    view({
      style: 'technical',
      camera: { elevation: 28, projection: 'orthographic' },
      objects: flange,
      lines: { hidden: true },
    }),
  'drawing-section': (renderer) => view({ ...machine(), section }, renderer),
  'drawing-exploded': () => view({ ...machine(), explode: 0.5 }),
  'drawing-sheet': async () => {
    const drafter = await createDrafter({ ...machine(), section });
    return toSvg(await drafter.drawSheet({ paper: 'letter', unit: 'in', title: 'Gear drive' }));
  },
};
