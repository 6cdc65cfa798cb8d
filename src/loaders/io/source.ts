import type { Image } from '../../scene/model.ts';
import { memo } from '../../util/cache.ts';
import { InkpassError } from '../../util/errors.ts';
import { placeIn } from '../decoders/reporter.ts';
import { imageSize } from '../images/image-size.ts';
import { ownImageFormat } from '../images/signatures.ts';
import { quote } from '../parsing/text.ts';
import { causeOf, checkLimit } from '../refusals.ts';
import { type Files, Finder } from './finder.ts';
import { extensionOf } from './paths.ts';
import type { HostOptions, LoadProgress } from './types.ts';

const MOST_WARNINGS = 100;

/** What all the files of one `loadScene` share. */
export interface Load {
  options: HostOptions;
  warnings: Set<string>;
  /** In the images decoded so far. */
  pixels: number;
}

/** A file system, with what has been read from it. */
interface Volume {
  finder: Finder;
  /** Goes before a path in messages: the archive that holds the files. */
  prefix: string;
  images: Map<string, Promise<Image<Uint8Array>>>;
}

export interface NamedImage {
  name: string;
  image: Image<Uint8Array>;
}

export interface OpenFile {
  source: Source;
  bytes: Uint8Array;
}

/** One file that is being loaded: its name for messages, and its way to the files that it names. */
export class Source {
  readonly path: string;
  readonly name: string;
  readonly options: HostOptions;
  /** How finely curved surfaces are to be divided, where the caller or a scene file says. */
  detail?: number;
  private readonly load: Load;
  private readonly volume: Volume;
  private readonly named = new Map<string, Promise<NamedImage>>();

  private constructor(load: Load, volume: Volume, path: string) {
    this.load = load;
    this.options = load.options;
    this.detail = load.options.detail;
    this.volume = volume;
    this.path = path;
    this.name = volume.prefix + (path.startsWith('data:') ? 'data URL' : path);
  }

  /** Reads the file at exactly `path`. */
  static async read(load: Load, files: Files, path: string, prefix = ''): Promise<OpenFile> {
    const source = new Source(load, { finder: new Finder(files), prefix, images: new Map() }, path);
    source.progress('reading');
    const bytes = await files.read(path).catch((error) => source.fail(causeOf(error)));
    checkLimit(source.name, 'fileBytes', bytes.length);
    return { source, bytes };
  }

  /** Reads a file of the archive that this file is. */
  readInside(files: Files, path: string): Promise<OpenFile> {
    return Source.read(this.load, files, path, `${this.name}/`);
  }

  /** `place` is a line or a key. */
  private at(place?: number | string): string {
    return placeIn(this.name, place);
  }

  fail(cause: string, place?: number | string): never {
    this.load.options.signal?.throwIfAborted();
    throw new InkpassError(`${this.at(place)}: ${cause}`);
  }

  warn(cause: string, place?: number | string): undefined {
    return this.warnOf(new InkpassError(`${this.at(place)}: ${cause}`));
  }

  /** Makes a warning of a fault in the input. Any other error goes on. */
  warnOf(error: unknown): undefined {
    if (!(error instanceof InkpassError)) throw error;
    const { warnings } = this.load;
    warnings.add(warnings.size < MOST_WARNINGS ? error.message : 'there are more warnings than these');
  }

  progress(stage: LoadProgress['stage'], fraction?: number): void {
    const { signal, onProgress } = this.load.options;
    signal?.throwIfAborted();
    onProgress?.({ stage, file: this.name, ...(fraction !== undefined && { fraction }) });
  }

  /** Reads a file that this one names at `place`. `what` says what it is for. */
  async open(name: string, what: string, place?: number | string): Promise<OpenFile & { moved: boolean }> {
    this.load.options.signal?.throwIfAborted();
    const { path, bytes, moved } = await this.volume.finder
      .read(name, this.path)
      .catch((error) => this.fail(`cannot read ${what} ${quote(name)}: ${causeOf(error)}`, place));
    const source = new Source(this.load, this.volume, path);
    checkLimit(source.name, 'fileBytes', bytes.length);
    return { source, bytes, moved };
  }

  /** Reads and decodes an image that this file names. Each is decoded once, and has one `name`, however it is spelt. */
  image(name: string, what: string, place?: number | string): Promise<NamedImage> {
    return memo(this.named, name, async () => {
      const { source, bytes } = await this.open(name, what, place);
      return { name: source.name, image: await memo(this.volume.images, source.path, () => source.decode(bytes)) };
    });
  }

  /** Counts an image against the limits, before memory is taken for it. Each pixel counts `weight` times. */
  admitImage(width: number, height: number, place?: string, weight = 1): void {
    const pixels = this.load.pixels + width * height * weight;
    checkLimit(this.at(place), 'textureSize', Math.max(width, height));
    checkLimit(`${this.at(place)}: with this image, the scene`, 'texturePixels', pixels);
    this.load.pixels = pixels;
  }

  /** Decodes this file, or the image that it holds at `place`. */
  async decode(bytes: Uint8Array, place?: string): Promise<Image<Uint8Array>> {
    this.progress('decoding');
    const size = imageSize(bytes);
    const admit = (width: number, height: number) => this.admitImage(width, height, place);
    const own = size ? undefined : ownImageFormat(bytes, extensionOf(this.path));
    if (own === 'ktx2') return (await import('../images/ktx2.ts')).decodeKtx2(bytes, admit, this, place);
    if (own) {
      const decode =
        own === 'dds'
          ? (await import('../images/dds.ts')).decodeDds
          : (await import('../images/bitmaps.ts'))[own === 'bmp' ? 'decodeBmp' : 'decodeTga'];
      try {
        return decode(bytes, admit);
      } catch (error) {
        if (error instanceof InkpassError) throw error;
        this.fail(`cannot decode the image: ${causeOf(error)}`, place);
      }
    }
    if (size) this.admitImage(...size, place);
    const { decodeImage } = this.load.options;
    if (!decodeImage) this.fail('cannot decode the image: no decoder was given', place);
    const image = await decodeImage(bytes, this.at(place)).catch((error) =>
      this.fail(`cannot decode the image: ${causeOf(error)}`, place),
    );
    if (!size) this.admitImage(image.width, image.height, place);
    return image;
  }
}
