// The names of output files.
import { basename, extname, join } from 'node:path';

/** Some file systems take names that differ in case, or in Unicode form, for one. */
export const fold = (name: string) => name.normalize().toLowerCase();

/**
 * A distinct file in `folder` for each input: its stem; with its ending too, where another input has the same stem and
 * another ending; and with a number, where that is still not enough, or where `isReserved` says that the path is taken.
 */
export function outputNames(
  inputs: string[],
  folder: string,
  format = 'png',
  isReserved: (path: string) => boolean = () => false,
): string[] {
  const stemOf = (input: string) => basename(input, extname(input));
  /** Null for a stem that has several. */
  const endings = new Map<string, string | null>();
  for (const input of inputs) {
    const [stem, ending] = [fold(stemOf(input)), fold(extname(input))];
    endings.set(stem, endings.has(stem) && endings.get(stem) !== ending ? null : ending);
  }
  const wishes = inputs.map((input) => {
    const [stem, ending] = [stemOf(input), extname(input).slice(1)];
    return ending && endings.get(fold(stem)) === null ? `${stem}-${ending}` : stem;
  });
  /** The last number that was tried for each wish. A data set may call every model `scene.gltf`. */
  const numbers = new Map(wishes.map((wish) => [fold(wish), 0]));
  return wishes.map((wish) => {
    for (let n = (numbers.get(fold(wish)) ?? 0) + 1; ; n++) {
      const name = n === 1 ? wish : `${wish}-${n}`;
      const path = join(folder, `${name}.${format}`);
      if ((n > 1 && numbers.has(fold(name))) || isReserved(path)) continue;
      numbers.set(fold(wish), n);
      return path;
    }
  });
}

/** `spin.png` gives `spin-0000.png`. */
export const frameName = (output: string, frame: number) =>
  output.replace(/\.\w+$/, (ending) => `-${String(frame).padStart(4, '0')}${ending}`);

/** The same, unless the name holds `%d` or `%03d`, as ffmpeg's do. */
export function patternedFrameName(output: string, frame: number): string {
  const name = output.replace(/%(0\d)?d(?=[^/\\]*$)/, (_, digits = '0') => String(frame).padStart(Number(digits), '0'));
  return name === output ? frameName(output, frame) : name;
}
