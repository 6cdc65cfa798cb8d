import { InkpassError } from '../util/errors.ts';
import { checkScene, fileContents } from './check.ts';
import type { Scene } from './schema/scene.ts';

/** The text of a scene file. Files are named in it, not embedded. */
export function serializeScene(scene: Scene): string {
  checkScene(scene);
  const index = scene.objects.findIndex((object) => object.mesh);
  if (index >= 0) throw new InkpassError(`scene: objects[${index}]: a mesh made in code cannot go into a scene file`);
  const text = JSON.stringify(fileContents(scene), null, 2);
  // Lists of numbers go on one line. A string in JSON holds no raw line end, so none can match.
  return `${text.replace(/\[\n[\d\s,.e+-]+\]/g, (list) => list.replace(/\s+/g, '').replaceAll(',', ', '))}\n`;
}
