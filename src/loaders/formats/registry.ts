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
  /** For a format that is a zip archive: whether these are the paths within one. */
  packs?(paths: string[]): boolean;
  /** Finds, as its first group, the name of each other model that a file's text uses. Those are not the main file. */
  references?: RegExp;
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

const cad = () => import('./cad/load.ts');
const assimp = () => import('./assimp/load.ts');

export const stl: Format = {
  name: 'STL',
  extensions: ['stl'],
  matches: (head) => /^solid/i.test(head),
  reader: async () => (await import('./stl.ts')).loadStl,
};

/** In the order of preference among several files: those that need no decoder come first. */
export const formats: Format[] = [
  gltf,
  {
    name: 'OBJ',
    extensions: ['obj'],
    companions: ['mtl'],
    matches: (head) => !/^(ply\s|solid|<|Kaydara)/i.test(head) && /^[ \t]*(v[ \t]+[-+.\d]|mtllib[ \t])/m.test(head),
    reader: async () => (await import('./obj/load.ts')).loadObj,
  },
  {
    name: 'PLY',
    extensions: ['ply'],
    matches: (head) => /^ply\s/i.test(head),
    reader: async () => (await import('./ply/load.ts')).loadPly,
  },
  stl,
  { ...gltf, name: 'VRM', extensions: ['vrm'] },
  {
    name: '3MF',
    extensions: ['3mf'],
    matches: () => false,
    packs: (paths) =>
      paths.some(
        (path) => /^\/?3D\/.*\.model$/i.test(path) || (paths.includes('_rels/.rels') && /\.model$/i.test(path)),
      ),
    reader: async () => (await import('./3mf/load.ts')).load3mf,
  },
  {
    name: 'STEP',
    extensions: ['step', 'stp', 'p21'],
    matches: (head) => /^(\/\*[^*]*\*\/\s*)?ISO-10303-21/.test(head),
    references: /DOCUMENT_FILE\s*\(\s*'([^']*)'/g,
    reader: async () => (await cad()).loadStep,
  },
  {
    name: 'IGES',
    extensions: ['iges', 'igs'],
    // Column 73 names the section, and the lines are numbered from 1. The first may be blank up to there.
    matches: (head) => /^.{0,72}[SG][ 0]{6}1\s*.{0,72}[SG][ 0]{6}[12]/.test(head),
    reader: async () => (await cad()).loadIges,
  },
  {
    name: 'FBX',
    extensions: ['fbx'],
    matches: (head) => /^(Kaydara FBX|; FBX|FBXHeaderExtension)/.test(head),
    reader: async () => (await assimp()).loadFbx,
  },
  {
    name: 'COLLADA',
    extensions: ['dae', 'zae'],
    matches: (head) => head[0] === '<' && head.includes('<COLLADA'),
    reader: async () => (await assimp()).loadCollada,
  },
  {
    name: '3DS',
    extensions: ['3ds'],
    // The main chunk, and within it the version's or the editor's.
    matches: (_, bytes) =>
      bytes[0] === 0x4d && bytes[1] === 0x4d && [0x0002, 0x3d3d].includes(bytes[6] + 256 * bytes[7]),
    reader: async () => (await assimp()).load3ds,
  },
  {
    name: 'OFF',
    extensions: ['off'],
    matches: (head) => /^(ST)?C?N?4?n?OFF[\s\d#]/.test(head.replace(/^#.*/gm, '').trimStart()),
    reader: async () => (await import('./off.ts')).loadOff,
  },
];

/** For a sentence: "glTF, OBJ, PLY or STL". */
export const formatNames = (conjunction: 'and' | 'or') =>
  formats
    .map(({ name }) => name)
    .join(', ')
    .replace(/, (?!.*,)/, ` ${conjunction} `);
