// The container of a PDF (ISO 32000-1, 7.5): numbered objects, and a table of where each starts.
// A drawing needs no more, and the libraries that write PDF are each several times the size of this whole entry point.
import { strToU8, zlibSync } from 'fflate';

export class PdfFile {
  readonly #objects: Uint8Array[][] = [];

  /** The reference that the object added after `skipped` more will have. */
  upcoming(skipped: number): string {
    return `${this.#objects.length + skipped + 1} 0 R`;
  }

  /** Adds a dictionary with these entries, and returns its reference. With `data`, it is a stream. */
  add(entries: string, data?: Uint8Array): string {
    const packed = data && zlibSync(data);
    this.#objects.push(
      packed
        ? [
            strToU8(`<< ${entries} /Filter /FlateDecode /Length ${packed.length} >>\nstream\n`),
            packed,
            strToU8('\nendstream'),
          ]
        : [strToU8(`<< ${entries} >>`)],
    );
    return `${this.#objects.length} 0 R`;
  }

  finish(catalog: string): Uint8Array {
    const chunks: Uint8Array[] = [];
    let length = 0;
    const write = (chunk: Uint8Array | string) => {
      chunks.push(typeof chunk === 'string' ? strToU8(chunk) : chunk);
      length += chunks[chunks.length - 1].length;
    };
    // The second line's high bytes say that the file is binary.
    write('%PDF-1.6\n%\u00e2\u00e3\n');
    const table = this.#objects.map((object, i) => {
      const start = length;
      for (const chunk of [`${i + 1} 0 obj\n`, ...object, '\nendobj\n']) write(chunk);
      return `${String(start).padStart(10, '0')} 00000 n \n`;
    });
    const size = table.length + 1;
    const trailer = `trailer\n<< /Size ${size} /Root ${catalog} >>\nstartxref\n${length}\n%%EOF\n`;
    write(`xref\n0 ${size}\n0000000000 65535 f \n${table.join('')}${trailer}`);
    const bytes = new Uint8Array(length);
    chunks.reduce((at, chunk) => {
      bytes.set(chunk, at);
      return at + chunk.length;
    }, 0);
    return bytes;
  }
}
