export const pipelineNames = ['two-pass', 'three-pass', 'forward-two-pass', 'forward-three-pass', 'merged'] as const;
export const viewNames = ['final', 'shaded', 'lines', 'line-types', 'normals', 'depth', 'ids', 'albedo'] as const;
export const filterNames = ['laplacian5', 'classic', 'classic9', 'mitchell', 'sobel', 'roberts', 'log'] as const;
export const styleNames = ['cel', 'classic', 'technical', 'manga', 'sketch', 'realistic'] as const;
export const shapeNames = [
  'sphere',
  'box',
  'torus',
  'cylinder',
  'cone',
  'capsule',
  'plane',
  'knot',
  'gear',
  'vase',
] as const;

export type PipelineName = (typeof pipelineNames)[number];
export type ViewName = (typeof viewNames)[number];
export type FilterName = (typeof filterNames)[number];
export type StyleName = (typeof styleNames)[number];
export type ShapeName = (typeof shapeNames)[number];
