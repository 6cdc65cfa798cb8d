// Files and images in a page or a worker.
import type { FileSystem, ImageDecoder } from '../loaders/io/types.ts';
import type { Image } from '../scene/model.ts';
import { limits } from '../util/limits.ts';

interface Downloads {
  signal?: AbortSignal;
  /** Called as a file arrives, if the server has said how long it is. */
  onProgress?(url: string, fraction: number): void;
}

/** Paths are URLs, relative to the page or the worker's script. */
export const watchedFetch = ({ signal, onProgress }: Downloads): FileSystem => ({
  urls: true,
  async read(url) {
    const response = await fetch(url, { signal }).catch(() => {
      throw new Error('the request failed: the server is out of reach, or does not let this page read it (CORS)');
    });
    const reader = response.body?.getReader();
    const refuse = (cause: string) => {
      reader?.cancel().catch(() => {});
      throw new Error(cause);
    };
    const checkSize = (size: number) => {
      if (size > limits.fileBytes)
        refuse(`it is larger than the limit of ${limits.fileBytes.toLocaleString('en')} bytes`);
    };
    if (!response.ok) refuse(response.status === 404 ? 'no such file' : `the server answered ${response.status}`);
    const expected = Number(response.headers.get('content-length'));
    checkSize(expected);

    const pieces: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
      size += next.value.length;
      checkSize(size);
      pieces.push(next.value);
      // A compressed response gives its compressed length.
      if (expected) onProgress?.(url, Math.min(size / expected, 1));
    }
    const bytes = new Uint8Array(await new Blob(pieces).arrayBuffer());
    // Many servers answer any unknown path with their front page.
    const head = new TextDecoder().decode(bytes.subarray(0, 100)).trimStart();
    const isPage = head[0] === '<' && response.headers.get('content-type')?.startsWith('text/html');
    return isPage ? refuse('no such file: the server sent a web page') : bytes;
  },
});

export const fetchFiles = watchedFetch({});

/** Browsers turn a JPEG as its Exif segment says, which texture coordinates do not expect. This leaves it out. */
function withoutExif(bytes: Uint8Array): Uint8Array[] {
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8) return [bytes];
  for (let at = 2; bytes[at] === 0xff && bytes[at + 1] !== 0xda; ) {
    const end = at + 2 + bytes[at + 2] * 256 + bytes[at + 3];
    if (bytes[at + 1] === 0xe1 && bytes[at + 4] === 0x45) return [bytes.subarray(0, at), bytes.subarray(end)];
    at = end;
  }
  return [bytes];
}

/** A 2D canvas multiplies colour by alpha, and so loses it where alpha is low. WebGL, where there is any, does not. */
function readStraightAlpha(bitmap: ImageBitmap, data: Uint8Array): void {
  const gl = new OffscreenCanvas(1, 1).getContext('webgl2');
  if (!gl) return;
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE) {
    gl.readPixels(0, 0, bitmap.width, bitmap.height, gl.RGBA, gl.UNSIGNED_BYTE, data);
  }
  gl.getExtension('WEBGL_lose_context')?.loseContext();
}

/** Closes the bitmap. */
export function readBitmap(bitmap: ImageBitmap): Image<Uint8Array> {
  try {
    const { width, height } = bitmap;
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
    if (!context) throw new Error('it is too large for this browser');
    context.drawImage(bitmap, 0, 0);
    const data = new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
    let at = 3;
    while (data[at] === 255) at += 4;
    if (at < data.length) readStraightAlpha(bitmap, data);
    return { width, height, data };
  } finally {
    bitmap.close();
  }
}

export const decodeImage: ImageDecoder = async (bytes) => {
  const blob = new Blob(withoutExif(bytes) as BlobPart[]);
  const bitmap = await createImageBitmap(blob, { premultiplyAlpha: 'none', colorSpaceConversion: 'none' }).catch(() => {
    throw new Error('it is damaged, or in a format that this browser does not read');
  });
  return readBitmap(bitmap);
};
