// The selection is outlined by the edge filter, with a pen that the renderer gets and the saved scene does not.
import { type Material, resolveSettings, type Scene } from 'inkpass';
import { type PartNode, type PartTree, pathOf, settingsOf, subtree } from './part-tree.ts';
import { applyChanges, type Change } from './paths.ts';

const COLOR = '#0a6cff';
/** CSS pixels. */
const WIDTH = 3;

/** `density` is the screen's pixels to a CSS pixel. */
export function withOutline(scene: Scene, tree: PartTree, selected: PartNode, density: number): Scene {
  const pen = { width: WIDTH * density, color: COLOR };
  const lines: Material['lines'] = { silhouettes: pen, objects: pen };
  // A part's own material or overrides would win over those of the part that holds it.
  const changes = subtree(tree, selected).flatMap((node): Change[] => {
    const { material, overrides } = settingsOf(scene.objects, node) ?? {};
    if (node !== selected && !material && !overrides) return [];
    const outlined = Object.entries({ '*': {}, ...overrides }).map(([name, own]) => [name, { ...own, lines }]);
    return [[[...pathOf(node), 'overrides'], Object.fromEntries(outlined)]];
  });
  // A scene with no lines needs the filter to run all the same.
  return applyChanges(resolveSettings(scene).lines ? scene : { ...scene, lines: { width: 0 } }, changes);
}
