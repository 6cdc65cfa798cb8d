/** The time of a clip that loops. */
export class Clock {
  /** Seconds: where it stands, or where it stood when it started. Undefined until it is first used. */
  #time?: number;
  #startedAt?: number;

  get running(): boolean {
    return this.#startedAt !== undefined;
  }

  /** Until it is, a model stays at rest. */
  get used(): boolean {
    return this.#time !== undefined;
  }

  time(duration: number): number | undefined {
    if (this.#startedAt === undefined) return this.#time;
    return ((this.#time ?? 0) + (performance.now() - this.#startedAt) / 1000) % duration || 0;
  }

  seek(seconds: number): void {
    this.#time = seconds;
    if (this.running) this.#startedAt = performance.now();
  }

  start(): void {
    this.#time ??= 0;
    this.#startedAt ??= performance.now();
  }

  stop(duration: number): void {
    this.#time = this.time(duration);
    this.#startedAt = undefined;
  }
}
