// The names of output files.
import { basename, extname, join } from 'node:path';

/** Some file systems take names that differ in case, or in Unicode form, for one. */
const fold = (name: string) => name.normalize().toLowerCase();

/**
 * A distinct PNG in `folder` for each input: its stem; with its ending too, where another input has the same stem and
 * another ending; and with a number, where that is still not enough.
 */
export function outputNames(inputs: string[], folder: string): string[] {
  const parts = inputs.map((input) => ({ stem: basename(input, extname(input)), ending: extname(input).slice(1) }));
  const endings = new Map<string, Set<string>>();
  for (const { stem, ending } of parts) endings.set(fold(stem), new Set(endings.get(fold(stem))).add(fold(ending)));
  const wishes = parts.map(({ stem, ending }) =>
    ending && endings.get(fold(stem))?.size !== 1 ? `${stem}-${ending}` : stem,
  );
  const wished = new Set(wishes.map(fold));
  const taken = new Set<string>();
  return wishes.map((wish) => {
    let name = wish;
    for (let n = 2; taken.has(fold(name)) || (name !== wish && wished.has(fold(name))); n++) name = `${wish}-${n}`;
    taken.add(fold(name));
    return join(folder, `${name}.png`);
  });
}

/** `spin.png` gives `spin-0000.png`. */
export const frameName = (output: string, frame: number) =>
  output.replace(/\.png$/i, (ending) => `-${String(frame).padStart(4, '0')}${ending}`);

/** The same, unless the name holds `%d` or `%03d`, as ffmpeg's do. */
export function patternedFrameName(output: string, frame: number): string {
  const name = output.replace(/%(0\d)?d(?=[^/\\]*$)/, (_, digits = '0') => String(frame).padStart(Number(digits), '0'));
  return name === output ? frameName(output, frame) : name;
}
