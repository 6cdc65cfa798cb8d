// The library's entry point in browsers. Whatever is exported here must keep working in every later release.
import type { builtInSceneNames } from './scene/built-in/names.ts';
import type { Scene } from './scene/schema/scene.ts';

export { loadScene } from './browser/load-scene.ts';
export { createOrbitControls, type OrbitControls, type OrbitOptions } from './controls/orbit-controls.ts';
export type { BufferHandle, ComputePass, GraphBuilder, RenderPass, TextureHandle } from './graph/types.ts';
export type { FileSystem, LoadOptions, LoadProgress } from './loaders/io/types.ts';
export type { Bounds } from './math/bounds.ts';
export type { Vec3 } from './math/vector.ts';
export type { Mesh } from './mesh/mesh.ts';
export type { MeshData } from './mesh/mesh-data.ts';
export { createRenderer } from './renderer/renderer.ts';
export type {
  AdapterSummary,
  CustomPass,
  DrawOptions,
  Frame,
  FrameOptions,
  ImageOptions,
  Kernel,
  MeasureOptions,
  Picked,
  PlacedCamera,
  Renderer,
  RendererOptions,
  SceneSummary,
  Timings,
} from './renderer/types.ts';
export { catalog } from './scene/catalog.ts';
export { mergeScenes } from './scene/merge.ts';
export type { Image } from './scene/model.ts';
export type { FilterName, PipelineName, StyleName, ViewName } from './scene/names.ts';
export type { ObjectChanges } from './scene/object-changes.ts';
export { partNames } from './scene/parts.ts';
export { resolveSettings } from './scene/resolve.ts';
export type { Light } from './scene/schema/light.ts';
export type { Lines } from './scene/schema/lines.ts';
export type { Material } from './scene/schema/material.ts';
export type { Camera, Scene, SceneObject } from './scene/schema/scene.ts';
export { serializeScene } from './scene/serialize.ts';
export { InkpassError, ShaderError } from './util/errors.ts';

/** One of `catalog.scenes`: by default the showcase. */
export async function builtInScene(name: (typeof builtInSceneNames)[number] = 'showcase'): Promise<Scene> {
  return (await import('./scene/built-in/scenes.ts')).builtInScene(name);
}
