type Numbers = Float64Array | Float32Array | Int32Array | Uint32Array;

/** A typed array that grows. */
export class GrowableArray<Data extends Numbers> {
  data: Data;
  length = 0;
  private readonly Type: new (
    length: number,
  ) => Data;

  constructor(Type: new (length: number) => Data) {
    this.Type = Type;
    this.data = new Type(96);
  }

  /** Makes room for `count` more, and returns where they start. Read `data` after the call: it may be replaced. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.data.length) {
      const old = this.data;
      this.data = new this.Type(Math.max(this.length, old.length * 2));
      this.data.set(old);
    }
    return start;
  }

  push(value: number): void {
    const at = this.extend(1);
    this.data[at] = value;
  }

  /** Grows to `length` with copies of `value`. */
  pad(length: number, value: number): void {
    if (length <= this.length) return;
    const start = this.extend(length - this.length);
    this.data.fill(value, start, length);
  }

  view(): Data {
    return this.data.subarray(0, this.length) as Data;
  }
}
