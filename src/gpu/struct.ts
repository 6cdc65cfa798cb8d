/** The byte layout of a WGSL struct, as `import layouts from 'x.wgsl?layout'` gives it. */
export interface StructLayout {
  name: string;
  size: number;
  fields: Record<string, { offset: number; size: number; integer?: boolean }>;
}

export type StructValues = Record<string, number | ArrayLike<number>>;

/** The bytes of an array of structs. It has room for one at least, as a binding needs. */
export class Structs {
  readonly bytes: ArrayBuffer;
  readonly #layout: StructLayout;
  readonly #floats: Float32Array;
  readonly #integers: Int32Array;

  constructor(layout: StructLayout, count = 1) {
    this.#layout = layout;
    this.bytes = new ArrayBuffer(layout.size * Math.max(count, 1));
    this.#floats = new Float32Array(this.bytes);
    this.#integers = new Int32Array(this.bytes);
  }

  /** A misspelt field, or a value too long for its field, throws. */
  set(index: number, values: StructValues): this {
    const { name, size, fields } = this.#layout;
    for (const key in values) {
      const [field, value] = [fields[key], values[key]];
      if (!field) throw new Error(`struct ${name} has no field "${key}"`);
      const words = field.integer ? this.#integers : this.#floats;
      const at = (index * size + field.offset) / 4;
      if (typeof value === 'number') words[at] = value;
      else if (value.length * 4 <= field.size) words.set(value, at);
      else throw new Error(`${value.length} numbers do not fit ${name}.${key}`);
    }
    return this;
  }
}

/** The first number of each field of a struct. */
export function readStruct({ fields }: StructLayout, bytes: ArrayBuffer): Record<string, number> {
  const view = new DataView(bytes);
  const read = ({ offset, integer }: StructLayout['fields'][string]) =>
    integer ? view.getInt32(offset, true) : view.getFloat32(offset, true);
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, read(field)]));
}
