import type { Renderer } from '../../../renderer/types.ts';
import type { Scene } from '../../../scene/schema/scene.ts';
import type { RenderFlags } from '../flags.ts';

/** One loaded input. It may be drawn in a worker process, so a writer prints nothing and writes no output itself. */
export interface Task {
  /** The input's short name. */
  name: string;
  /** With the flags applied, but for those that `planShots` applies. */
  scene: Scene;
  flags: RenderFlags;
  /** Shared between inputs, and made at the first call. */
  renderer(): Promise<Renderer>;
  /** The input's name is put before the text. */
  warn(text: string): void;
  /** The text follows "drawing NAME, ". */
  progress(text?: string): void;
}

/** Yields the contents of each file: one, or one a frame. */
export type Writer = (task: Task) => AsyncIterable<Uint8Array | string>;

export interface OutputFormat {
  /** Whether all frames go in one file. Otherwise each gets a numbered one. */
  moving?: boolean;
  /** By default it is needed. */
  needsGpu?(flags: RenderFlags): boolean;
  /** Says what is wrong, if the format cannot be written with these flags. */
  refuses?(flags: RenderFlags): string | undefined;
  /** Rejects if something that it needs is not installed. */
  load(): Promise<Writer>;
}
