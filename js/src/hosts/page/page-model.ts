// A widget's model in a page that has no kernel.
import type { Model } from "../../core/model";

export class PageModel<Traits> implements Model<Traits> {
  readonly #listeners = new Map<string, Set<(message: never) => void>>();

  constructor(private readonly traits: Traits) {}

  get<K extends keyof Traits>(name: K): Traits[K] {
    return this.traits[name];
  }

  set<K extends keyof Traits>(name: K, value: Traits[K]): void {
    if (this.traits[name] === value) return;
    this.traits[name] = value;
    for (const listener of this.#listeners.get(`change:${String(name)}`) ?? []) {
      listener(undefined as never);
    }
  }

  on(event: string, listener: (message: never) => void): void {
    this.#listeners.set(event, (this.#listeners.get(event) ?? new Set()).add(listener));
  }

  off(event: string, listener: (message: never) => void): void {
    this.#listeners.get(event)?.delete(listener);
  }

  // There is nobody to tell.
  save_changes(): void {}
  send(): void {}
}
