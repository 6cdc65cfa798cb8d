import type { Scene } from 'inkpass';
import { type Change, getIn } from '../state/paths.ts';
import type { Draft } from '../state/source.ts';
import { editsOf } from '../state/store.ts';

/** A model file gives a scene of one object, with nothing said about how it looks. */
function isBareModel({ objects, ...rest }: Scene): boolean {
  const settings = Object.keys(rest).filter((key) => !['version', 'assets', 'warnings', 'time'].includes(key));
  return settings.length === 0 && objects.length === 1 && objects[0].file !== undefined;
}

/**
 * What a scene that is opened for the first time takes from the one on screen. Any takes the style and the pipeline that
 * the user chose, unless it has its own. A bare model takes the style in effect, and the user's lines and background.
 */
export function inheritedLook(from: Draft | undefined, next: Scene): Change[] {
  if (!from) return [];
  const bare = isBareModel(next);
  const keys = ['style', 'pipeline', ...(bare ? ['lines', 'background'] : [])];
  // A width in scene units suits one model alone, and hidden lines are a way to inspect it.
  const edits = editsOf(from).filter(
    ([path]) =>
      keys.includes(String(path[0])) &&
      getIn(next, [path[0]]) === undefined &&
      !path.some((key) => key === 'world' || key === 'min' || key === 'hidden'),
  );
  return bare ? [[['style'], from.scene.style], ...edits] : edits;
}
