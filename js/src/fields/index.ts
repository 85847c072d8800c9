import "./fields.css";
import type { Model } from "../shared/model";
import { kernelSource } from "./source";
import type { Traits } from "./view";
import { mount } from "./widget";

export default {
  render({ model, el }: { model: Model<Traits>; el: HTMLElement }) {
    const life = new AbortController();
    mount(el, model, kernelSource(model, life.signal), life.signal);
    return () => life.abort();
  },
};
