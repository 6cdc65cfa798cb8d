// How a pass draws the scene's triangles.
import { Stage } from '../../src/gpu/bindings.ts';
import type { Source } from '../../src/gpu/shader.ts';
import type { RenderPass, TextureHandle } from '../../src/graph/types.ts';
import { idOf, memo } from '../../src/util/cache.ts';
import direct from '../../wgsl/gbuffer/taps/direct.wgsl';
import plain from '../../wgsl/geometry/plain.wgsl';
import textured from '../../wgsl/geometry/textured.wgsl';
import vertex from '../../wgsl/geometry/vertex.wgsl';
import type { Drawable, DrawState, DrawTarget, FrameContext, GBufferTargets } from '../common/context.ts';
import { basics, fetching, inking, lit, materialBindings, sceneBindings } from '../common/libraries.ts';
import { declareSlots, mapSlots, type Slot } from '../common/slots.ts';

/** Attributes lie one after another, with locations that count up from `first`. */
function packed(stepMode: GPUVertexStepMode, first: number, formats: GPUVertexFormat[]): GPUVertexBufferLayout {
  let arrayStride = 0;
  const attributes = formats.map((format, i) => {
    const offset = arrayStride;
    arrayStride += 4 * Number(format.at(-1));
    return { format, offset, shaderLocation: first + i };
  });
  return { stepMode, arrayStride, attributes };
}

/** Slots 0 to 2, as `Vertex` and textured.wgsl take them. */
export const vertexLayouts = [
  packed('vertex', 0, ['float32x3', 'float32x3']),
  packed('instance', 2, ['float32x4', 'float32x4', 'float32x4', 'uint32x3']),
  packed('vertex', 6, ['float32x4', 'float32x4']),
];

export const premultiplied: GPUBlendState = {
  color: { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' },
  alpha: { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' },
};

interface GeometryPass extends Pick<RenderPass, 'name' | 'colors'> {
  depth: NonNullable<RenderPass['depth']>;
  drawable: Drawable;
  /** Defines `fragmentMain`. With no `colors`, only masked surfaces run it. */
  fragment: Source;
  /** Whether the fragments are lit, and the maps that their edge filter reads. */
  lights?: boolean;
  inks?: GBufferTargets;
  /** Group 1, for a pass that draws no ink. */
  slots?: Slot[];
  depthState?: Partial<GPUDepthStencilState>;
  blend?: GPUBlendState;
  /** A target that plain geometry leaves alone. */
  texturedOnly?: TextureHandle;
  /** Draws from the view of that layer's light, and not the camera's. */
  shadowLayer?: number;
}

export function addGeometryPass(context: FrameContext, pass: GeometryPass): void {
  const { name, colors = [], depth, fragment, lights = false, inks, blend } = pass;
  const lightsAnything = lights || (Boolean(context.switches.hasVertexLighting) && colors.length > 0);
  const slots = declareSlots(context, name, Stage.fragment, inks ? mapSlots(inks) : (pass.slots ?? []), lightsAnything);
  const format = depth.texture.format;

  function pipeline({ textured: isTextured, masked, cullMode }: DrawState): GPURenderPipeline {
    const shaded = colors.length > 0 || masked;
    const usesTextures = isTextured && shaded;
    const sources = [
      ...basics,
      ...(lights || usesTextures ? lit(context) : []),
      ...(inks ? [...fetching(context), ...inking(context), direct] : []),
      vertex,
      usesTextures ? textured : plain,
      ...(shaded ? [fragment] : []),
    ];
    const targets = colors.map(({ texture }) => ({
      format: texture.format,
      ...(blend && { blend }),
      ...(texture === pass.texturedOnly && !isTextured && { writeMask: 0 }),
    }));
    return context.pipelines.render({
      label: name,
      sources,
      groups: [sceneBindings, slots.bindings, ...(usesTextures ? [materialBindings] : [])],
      constants: colors.length && (lights || usesTextures) ? context.switches : {},
      buffers: vertexLayouts.slice(0, usesTextures ? 3 : 2),
      ...(shaded && { targets }),
      primitive: { cullMode },
      // Depth is reversed, and among equals the later triangle wins.
      depthStencil: { format, depthCompare: 'greater-equal', depthWriteEnabled: !depth.readOnly, ...pass.depthState },
    });
  }

  const known = new Map<string, GPURenderPipeline>();
  const target: Omit<DrawTarget, 'groups'> = {
    key: JSON.stringify([name, colors.length, context.switches, context.kernel.fetch, context.filter.map(idOf)]),
    layout: {
      label: name,
      colorFormats: colors.map(({ texture }) => texture.format),
      depthStencilFormat: format,
      depthReadOnly: depth.readOnly ?? false,
    },
    pipeline: (state) => memo(known, `${state.textured} ${state.masked} ${state.cullMode}`, () => pipeline(state)),
  };
  context.graph.addRenderPass({
    name,
    colors,
    depth,
    reads: slots.reads,
    storageReads: slots.storageReads,
    run(encoder, resources) {
      pass.drawable(encoder, { ...target, groups: slots.groups(resources, pass.shadowLayer) });
    },
  });
}
