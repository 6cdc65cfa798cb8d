// What `render` writes, by the file's ending. The help, the errors and the batches all read this.
import type { RenderFlags } from '../flags.ts';
import type { OutputFormat } from './types.ts';

/** With no --view, a scene file may yet ask for lines alone, so the need is left for each input to find. */
const showsPicture = ({ view, sheet }: RenderFlags) => !sheet && view !== undefined && view !== 'lines';

export const outputFormats = {
  png: { load: async () => (await import('./pictures.ts')).writePngs },
  gif: { moving: true, load: async () => (await import('./gif.ts')).writeGif },
  webp: { moving: true, load: async () => (await import('./webp.ts')).writeWebp },
  mp4: {
    moving: true,
    refuses: ({ clip, turntable }) => (clip || turntable ? undefined : 'an MP4 needs --clip or --turntable'),
    load: async () => (await import('./mp4.ts')).mp4Writer(),
  },
  svg: { needsGpu: showsPicture, load: async () => (await import('./drawings.ts')).writeSvgs },
  pdf: { needsGpu: showsPicture, load: async () => (await import('./drawings.ts')).writePdfs },
  dxf: { needsGpu: () => false, load: async () => (await import('./drawings.ts')).writeDxfs },
} satisfies Record<string, OutputFormat>;

export type OutputName = keyof typeof outputFormats;
export const outputFormatNames = Object.keys(outputFormats) as OutputName[];

export function outputFormatOf(path: string): OutputFormat | undefined {
  const name = outputFormatNames.find((name) => path.toLowerCase().endsWith(`.${name}`));
  return name && outputFormats[name];
}

export function unknownOutput(path: string): string {
  const endings = outputFormatNames.map((name) => `.${name}`);
  return `'${path}' must end in ${endings.slice(0, -1).join(', ')} or ${endings.at(-1)}`;
}
