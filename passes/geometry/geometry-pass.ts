// How a pass draws the scene's triangles.
import { Stage } from '../../src/gpu/bindings.ts';
import type { RenderProgram } from '../../src/gpu/pipelines.ts';
import type { Source } from '../../src/gpu/shader.ts';
import type { BufferHandle, RenderPass, TextureHandle } from '../../src/graph/types.ts';
import { idOf, memo } from '../../src/util/cache.ts';
import clip from '../../wgsl/drafting/clip.wgsl';
import noClip from '../../wgsl/drafting/no-clip.wgsl';
import direct from '../../wgsl/gbuffer/taps/direct.wgsl';
import alphaTest from '../../wgsl/geometry/alpha-test.wgsl';
import dots from '../../wgsl/geometry/dots.wgsl';
import bias from '../../wgsl/geometry/farthest.wgsl?constants';
import noAlphaTest from '../../wgsl/geometry/no-alpha-test.wgsl';
import plain from '../../wgsl/geometry/plain.wgsl';
import textured from '../../wgsl/geometry/textured.wgsl';
import { materialBindings, sceneBindings } from '../common/bindings.ts';
import { fetchSource, type GBufferTargets, type PassContext } from '../common/context.ts';
import type { DrawListName, DrawState, DrawTarget } from '../common/frame-data.ts';
import { declareSlots, gbufferSlots, type Slot } from '../common/slots.ts';
import { addOcclusionTest } from './occlusion.ts';

/** Attributes lie one after another, with locations that count up from `first`. */
export function packed(stepMode: GPUVertexStepMode, first: number, formats: GPUVertexFormat[]): GPUVertexBufferLayout {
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
  packed('vertex', 0, ['float32x3', 'float32x4']),
  packed('instance', 2, ['float32x4', 'float32x4', 'float32x4', 'uint32x3']),
  packed('vertex', 6, ['float32x4', 'float32x4']),
];

export const premultiplied: GPUBlendState = {
  color: { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' },
  alpha: { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' },
};

const PLAIN: DrawState = { shape: 'triangles', textured: false, alphaTested: false, cullMode: 'none', layer: 0 };

interface GeometryPass extends Pick<RenderPass, 'name' | 'colors'> {
  /** Passes that differ in nothing but their name share their pipelines, if they share this. */
  label?: string;
  depth: NonNullable<RenderPass['depth']>;
  /** A shadow map's list is drawn from its light, and not from the camera. */
  list: DrawListName;
  /** Defines `fragmentMain`. With no `colors`, it runs only to discard. Ribbons take their vertex stage from it too. */
  fragment: Source;
  /** Whether the fragments are lit, and the G-buffer that their edge filter reads. */
  lights?: boolean;
  inks?: GBufferTargets;
  /** Group 1, for a pass that draws no ink. */
  slots?: Slot[];
  depthState?: Partial<GPUDepthStencilState>;
  blend?: GPUBlendState;
  /** A target that plain geometry leaves alone. */
  texturedOnly?: TextureHandle;
}

export function addGeometryPass(context: PassContext, pass: GeometryPass): void {
  const { name, colors = [], depth, list, fragment, lights = false, inks, blend } = pass;
  const lightsAnything = lights || (Boolean(context.switches.hasVertexLighting) && colors.length > 0);
  const slots = declareSlots(
    context,
    name,
    Stage.fragment,
    inks ? gbufferSlots(inks) : (pass.slots ?? []),
    lightsAnything,
  );
  const format = depth.texture.format;
  const clipped = Boolean(context.switches.hasSection);
  const slopeBias = pass.depthState?.depthBiasSlopeScale ?? 0;

  function describe(state: DrawState): RenderProgram {
    const { shape, textured: isTextured, alphaTested, alphaRange, cullMode, layer } = state;
    const shaded = colors.length > 0 || alphaTested || clipped;
    const usesTextures = isTextured && (colors.length > 0 || alphaTested);
    const geometry = { triangles: [textured, alphaTested ? alphaTest : noAlphaTest], dots: [dots], ribbons: [] }[shape];
    const sources = [
      ...(usesTextures ? geometry : [plain]),
      clipped ? clip : noClip,
      ...(shaded ? [fragment] : []),
      ...(lights || (usesTextures && shape === 'triangles') ? context.models : []),
      ...(inks ? [fetchSource(context), context.filter, direct] : []),
    ];
    const targets = colors.map(({ texture }) => ({
      format: texture.format,
      ...(blend && { blend }),
      ...(texture === pass.texturedOnly && !isTextured && { writeMask: 0 }),
    }));
    return {
      label: pass.label ?? name,
      sources,
      groups: [sceneBindings, slots.bindings, ...(usesTextures ? [materialBindings] : [])],
      constants: {
        ...(colors.length > 0 && (lights || usesTextures) && context.switches),
        ...alphaRange,
        slopeBias,
        layer,
      },
      buffers: vertexLayouts.slice(0, usesTextures ? 3 : 2),
      ...(shaded && { targets }),
      primitive: { cullMode },
      // Depth is reversed, and among equals the later triangle wins.
      depthStencil: {
        format,
        depthCompare: 'greater-equal',
        depthWriteEnabled: !depth.readOnly,
        depthBias: layer * bias.LAYER_UNITS,
        depthBiasSlopeScale: layer * bias.LAYER_SLOPE,
        ...pass.depthState,
      },
    };
  }

  const known = new Map<string, RenderProgram>();
  const programOf = (state: DrawState) => memo(known, JSON.stringify(state), () => describe(state));
  context.geometryPrograms.push({ list, programOf });
  const drafted =
    list === 'opaque' ? context.drafting.map((passes) => passes.extendOpaque?.(context, programOf(PLAIN))) : [];
  const { switches, kernel, filter, models } = context;
  const target: Pick<DrawTarget, 'key' | 'layout'> = {
    key: JSON.stringify([name, colors.length, switches, kernel.fetch, [filter, ...models].map(idOf)]),
    layout: {
      label: name,
      colorFormats: colors.map(({ texture }) => texture.format),
      depthStencilFormat: format,
      depthReadOnly: depth.readOnly ?? false,
    },
  };
  /** `phases` hold the arguments of the draws that are tested for occlusion. A `late` pass makes no others. */
  const add = (phases: BufferHandle[], late = false) =>
    context.graph.addRenderPass({
      name: late ? `${name}-late` : name,
      ...slots.declared,
      buffers: [...slots.declared.buffers, ...phases.map((buffer) => ({ buffer, use: 'indirect' as const }))],
      colors,
      depth,
      run(encoder, resources, data) {
        const groups = slots.groups(resources, data, typeof list === 'number' ? list : undefined);
        const pipeline = (state: DrawState) => data.pipelines.render(programOf(state));
        data.draw(list, encoder, { ...target, groups, pipeline, phases: phases.map(resources.buffer), late });
        if (!late) for (const draw of drafted) draw?.(encoder, groups, data);
      },
    });
  const occlusion = list === 'opaque' ? context.occlusion : undefined;
  if (!occlusion || depth.readOnly) {
    add(occlusion ? [occlusion.early, occlusion.late] : []);
    return;
  }
  add([occlusion.early]);
  addOcclusionTest(context, occlusion, depth.texture);
  add([occlusion.late], true);
}
