import type { Traits } from "../fields/view";
import { mount } from "../fields/widget";
import { mounts, PageModel } from "./page-model";
import { PageSource } from "./page-source";

const names = JSON.parse(document.getElementById("boustro-names")?.textContent ?? "{}");

for (const [host, { traits, terms }] of mounts<{ traits: Traits; terms: string[] }>("fields")) {
  const model = new PageModel(traits);
  mount(host, model, new PageSource(model, terms, names), new AbortController().signal);
}
