import { PathView, type Traits } from "../paths/widget";
import { mounts, PageModel } from "./page-model";

for (const [host, { traits }] of mounts<{ traits: Traits }>("paths")) {
  new PathView(host, new PageModel(traits), new AbortController().signal);
}
