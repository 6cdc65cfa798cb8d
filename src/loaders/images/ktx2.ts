// KTX 2.0 with Basis Universal's ETC1S or UASTC, as KHR_texture_basisu has it. Only the largest level is read.
import script from 'three/examples/jsm/libs/basis/basis_transcoder.js?file';
import wasm from 'three/examples/jsm/libs/basis/basis_transcoder.wasm?file';
import type { Image } from '../../scene/model.ts';
import { type DecoderSource, runDecoder } from '../decoders/run.ts';
import thread from './ktx2-thread.ts?thread';

const HEADER_BYTES = 104;

/** `admit` is called before memory is taken. */
export function decodeKtx2(
  bytes: Uint8Array,
  admit: (width: number, height: number) => void,
  source: DecoderSource,
  place?: string,
): Promise<Image<Uint8Array>> {
  const fail = (cause: string) => source.fail(`cannot decode the image: ${cause}`, place);
  if (bytes.length < HEADER_BYTES) fail('it is cut off');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [format, width, height] = [12, 20, 24].map((at) => view.getUint32(at, true));
  if (format) fail(`it is Vulkan format ${format}, and of KTX2 only ETC1S and UASTC are read`);
  admit(width, height);
  return runDecoder({ name: 'Basis Universal', thread, library: { script, wasm } }, { bytes }, source, place);
}
