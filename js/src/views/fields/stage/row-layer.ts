// Keeps one element for each row in view, and draws it again only when its look has changed.

export class RowLayer<E extends Element> {
  readonly #rows = new Map<number, { element: E; look: string | null }>();

  constructor(
    readonly element: Element,
    private readonly make: (n: number) => E,
  ) {}

  get(n: number): E | undefined {
    return this.#rows.get(n)?.element;
  }

  /** `wanted` is in rising order, which the elements keep. */
  draw(wanted: number[], lookOf: (n: number) => string, paint: (row: E, n: number) => void): void {
    for (const [n, { element }] of this.#rows) {
      if (wanted.includes(n)) continue;
      element.remove();
      this.#rows.delete(n);
    }
    let previous: E | undefined;
    for (const n of wanted) {
      let row = this.#rows.get(n);
      if (!row) {
        row = { element: this.make(n), look: null };
        this.#rows.set(n, row);
        if (previous) previous.after(row.element);
        else this.element.prepend(row.element);
      }
      const look = lookOf(n);
      if (look !== row.look) paint(row.element, n);
      row.look = look;
      previous = row.element;
    }
  }

  clear(): void {
    this.draw([], String, () => {});
  }
}
