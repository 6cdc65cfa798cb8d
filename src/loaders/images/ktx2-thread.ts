import { instantiate } from '../decoders/emscripten.ts';
import { serve } from '../decoders/serve.ts';

interface Transcoder {
  initializeBasis(): void;
  KTX2File: new (
    bytes: Uint8Array,
  ) => {
    isValid(): boolean;
    getWidth(): number;
    getHeight(): number;
    startTranscoding(): boolean;
    /** Level, layer, face, format, whether to give alpha in an opaque format, and two channels. */
    transcodeImage(out: Uint8Array, ...settings: number[]): boolean;
  };
}

/** Basis Universal's `cTFRGBA32`. */
const RGBA = 13;

serve(async ({ bytes }: { bytes: Uint8Array }, reporter, library) => {
  const basis = await instantiate<Transcoder>(library);
  basis.initializeBasis();
  const file = new basis.KTX2File(bytes);
  const damaged = () => reporter.fail('cannot decode the image: it is cut off or damaged');
  if (!file.isValid() || !file.startTranscoding()) damaged();
  const [width, height] = [file.getWidth(), file.getHeight()];
  const data = new Uint8Array(width * height * 4);
  if (!file.transcodeImage(data, 0, 0, 0, RGBA, 0, -1, -1)) damaged();
  return { width, height, data };
});
