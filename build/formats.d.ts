declare module 'virtual:formats' {
  /** For a sentence: "glTF, OBJ, PLY or STL". */
  export const formatNames: string;
  /** Of models, and of the files that they name, images aside. */
  export const modelExtensions: string[];
}
