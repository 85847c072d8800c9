import "./paths.css";
import type { Model } from "../shared/model";
import { PathView, type Traits } from "./widget";

export default {
  render({ model, el }: { model: Model<Traits>; el: HTMLElement }) {
    const life = new AbortController();
    new PathView(el, model, life.signal);
    return () => life.abort();
  },
};
