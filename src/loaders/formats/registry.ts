// The formats of models. Detection, the choice of a main file, the help, the errors and the viewer all read this table.
import type { Model } from '../../scene/model.ts';
import type { Source } from '../io/source.ts';

export interface Format {
  /** As people call it. */
  name: string;
  /** In lower case. Among several files, an earlier one is preferred. */
  extensions: string[];
  /** Of the files that a model of this format names, images aside. */
  companions?: string[];
  /** Whether the content is of this format. `head` is the start of the file as text, with no leading space. */
  matches(head: string, bytes: Uint8Array): boolean;
  /** Each reader is a chunk of its own, fetched when a file needs it. */
  reader(): Promise<(bytes: Uint8Array, source: Source) => Model | Promise<Model>>;
}

export const gltf: Format = {
  name: 'glTF',
  extensions: ['glb', 'gltf'],
  companions: ['bin'],
  matches: (head) => head.startsWith('glTF'),
  reader: async () => (await import('./gltf/load.ts')).loadGltf,
};

export const stl: Format = {
  name: 'STL',
  extensions: ['stl'],
  matches: (head) => /^solid/i.test(head),
  reader: async () => (await import('./stl.ts')).loadStl,
};

/** In the order of preference among several files: those that keep the most of a model come first. */
export const formats: Format[] = [
  gltf,
  {
    name: 'OBJ',
    extensions: ['obj'],
    companions: ['mtl'],
    matches: (head) => !/^(ply\s|solid|<)/i.test(head) && /^[ \t]*(v[ \t]+[-+.\d]|mtllib[ \t])/m.test(head),
    reader: async () => (await import('./obj/load.ts')).loadObj,
  },
  {
    name: 'PLY',
    extensions: ['ply'],
    matches: (head) => /^ply\s/i.test(head),
    reader: async () => (await import('./ply/load.ts')).loadPly,
  },
  stl,
];

/** For a sentence: "glTF, OBJ, PLY or STL". */
export const formatNames = (conjunction: 'and' | 'or') =>
  formats
    .map(({ name }) => name)
    .join(', ')
    .replace(/, (?!.*,)/, ` ${conjunction} `);
