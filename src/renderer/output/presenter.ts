import { TextureUsage } from '../../gpu/bindings.ts';
import { InkpassError } from '../../util/errors.ts';
import type { FrameOptions, RendererOptions } from '../types.ts';

type Size = { width: number; height: number };

/** Where `render` draws: the caller's texture, the canvas, or nowhere. */
export class Presenter {
  readonly format: GPUTextureFormat;
  readonly #canvas: RendererOptions['canvas'];
  readonly #context?: GPUCanvasContext;
  readonly #largest: number;

  constructor(device: GPUDevice, canvas: RendererOptions['canvas']) {
    this.format = globalThis.navigator?.gpu?.getPreferredCanvasFormat() ?? 'rgba8unorm';
    this.#canvas = canvas;
    this.#largest = device.limits.maxTextureDimension2D;
    if (!canvas) return;
    const context = canvas.getContext('webgpu') as GPUCanvasContext | null;
    if (!context) throw new InkpassError('the canvas gives no WebGPU context: it may have one of another kind already');
    context.configure({ device, format: this.format, alphaMode: 'premultiplied' });
    this.#context = context;
  }

  /** The canvas's, unless that is nothing. */
  visibleSize(): Size | undefined {
    return this.#canvas?.width && this.#canvas.height ? this.#canvas : undefined;
  }

  sizeFor({ target, width, height }: FrameOptions): Size | undefined {
    const surface = target ?? this.#canvas;
    return surface && { width: width ?? surface.width, height: height ?? surface.height };
  }

  /** Resizes the canvas if need be. */
  targetFor({ target }: FrameOptions, width: number, height: number): GPUTexture | undefined {
    if (Math.max(width, height) > this.#largest) {
      throw new InkpassError(
        `render: ${width}×${height} is past this device's ${this.#largest} px a side; renderImage can draw it`,
      );
    }
    if (target) {
      if (!(target.usage & TextureUsage.attachment))
        throw new InkpassError('render: target: needs RENDER_ATTACHMENT usage');
      if (target.width === width && target.height === height) return target;
      throw new InkpassError(`render: target: is ${target.width}×${target.height}, and not ${width}×${height}`);
    }
    if (this.#canvas && (this.#canvas.width !== width || this.#canvas.height !== height))
      Object.assign(this.#canvas, { width, height });
    return this.#context?.getCurrentTexture();
  }

  destroy(): void {
    this.#context?.unconfigure();
  }
}
