import { InkpassError } from '../util/errors.ts';
import { checkSceneFile } from './check.ts';
import { type Scene, sceneSchema } from './schema/scene.ts';
import { respell, strictJson } from './typed-by-hand.ts';

/** The offset of the first character that JSON cannot have. Engines word their errors too variously to rely on. */
function faultOffset(text: string): number {
  const endsEarly = (length: number) => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const { message } = error as Error;
      const position = /position (\d+)/.exec(message);
      return position ? Number(position[1]) >= length : /end of|EOF|unterminated/i.test(message);
    }
  };
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (endsEarly(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** A fault gets its line and column. */
export function parseJson(text: string, fileName: string): unknown {
  const json = text.replace(/^\uFEFF/, '');
  try {
    return JSON.parse(json);
  } catch {
    const offset = faultOffset(json);
    const lines = json.slice(0, offset).split(/\r\n?|\n/);
    const cause = offset < json.length ? `unexpected ${JSON.stringify(json[offset])}` : 'the file ends too soon';
    throw new InkpassError(
      `${fileName}:${lines.length}:${lines[lines.length - 1].length + 1}: not valid JSON: ${cause}`,
    );
  }
}

/** Reads a scene file. The result has the file's own keys and no defaults, so that it saves as it was written. */
export function parseScene(text: string, fileName: string): Scene {
  const scene = respell(sceneSchema, parseJson(strictJson(text), fileName)) as Scene;
  checkSceneFile(scene, fileName);
  return scene;
}
