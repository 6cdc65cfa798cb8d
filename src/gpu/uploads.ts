type Destroyable = { destroy(): void };

/** Gives what `key` stands for, and makes it only if it is not on the device yet. `own` ties a GPU object's life to it. */
export type Upload = <Value>(
  key: string,
  make: (own: <Part extends Destroyable>(part: Part) => Part) => Value,
) => Value;

/** What scenes have on the device. A new scene takes over whatever it shares with the last. */
export class Uploads {
  readonly #entries = new Map<string, { value: unknown; parts: Destroyable[] }>();

  /** Runs `build`, and then frees whatever it did not ask for. */
  replace<Result>(build: (upload: Upload) => Result): Result {
    const used = new Set<string>();
    try {
      return build(this.#recording(used));
    } finally {
      this.#keepOnly(used);
    }
  }

  #recording(used: Set<string>): Upload {
    return (key, make) => {
      used.add(key);
      let entry = this.#entries.get(key);
      if (!entry) {
        const parts: Destroyable[] = [];
        try {
          const value = make((part) => {
            parts.push(part);
            return part;
          });
          entry = { value, parts };
        } catch (error) {
          for (const part of parts) part.destroy();
          throw error;
        }
        this.#entries.set(key, entry);
      }
      return entry.value as ReturnType<typeof make>;
    };
  }

  #keepOnly(used: ReadonlySet<string>): void {
    for (const [key, { parts }] of this.#entries) {
      if (used.has(key)) continue;
      for (const part of parts) part.destroy();
      this.#entries.delete(key);
    }
  }
}
