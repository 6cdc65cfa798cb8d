/** Past one of these, input is refused before memory is taken for it. docs/limits.md states them. */
export const limits = {
  fileBytes: 2 ** 30,
  /** A scene file, or a glTF file's JSON. A JavaScript string can hold little more. */
  jsonBytes: 500_000_000,
  unpackedZipBytes: 2 ** 31,
  /** In one model, each mesh counted once. */
  triangles: 30_000_000,
  vertices: 90_000_000,
  /** In one glTF file, after decompression. */
  geometryBytes: 2 ** 31,
  /** In one scene, each instance counted. */
  instances: 1_000_000,
  /** In a scene that is drawn as vectors, each instance counted. */
  drawingTriangles: 5_000_000,
  /** In one frame. They take 96 MB, which is within WebGPU's default limit on a storage buffer. */
  hiddenSegments: 2 ** 21,
  materials: 65_535,
  /** Pixels a side. */
  textureSize: 16_384,
  /** In all the images of one scene. */
  texturePixels: 2 ** 30,
  nodeDepth: 1_000,
  lights: 1_024,
  shadowLights: 8,
  /** Pixels a side. */
  imageSize: 16_384,
  samples: 256,
  /** Pixels. A width given as a share of the image stops growing here. */
  lineWidth: 128,
} as const;
