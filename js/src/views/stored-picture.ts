// Finds the picture that Python displays after a widget, by a mark near the start of the PNG.
import { html } from "./dom";

const MARKED_BYTES = 120;

function pictures(mark: string): string {
  return `:is(img[src*="${mark}"],[data-boustro-picture="${mark}"])`;
}

/** Returns the address of a widget's picture, if it has one. */
export function storedPicture(mark: string): string | undefined {
  const found = document.querySelector(pictures(mark));
  return (found instanceof HTMLImageElement ? found : found?.querySelector("img"))?.src;
}

/** Hides the picture in this output area only, since a copy of the notebook has no live widget. */
export function hidePicture(host: HTMLElement, mark: string, signal: AbortSignal): void {
  const inJupyter = `.b-${mark} > .jp-OutputArea-child:has(> * > ${pictures(mark)})`;
  const elsewhere = `${pictures(mark)}:not(.jp-OutputArea img)`;
  host.append(html("style", {}, `${inJupyter},${elsewhere}{display:none!important}`));
  const inspect = (image: unknown) => {
    const cell = host.closest(".cell_container, .jp-OutputArea") ?? document;
    if (image instanceof HTMLImageElement && cell.contains(image) && !host.contains(image)) {
      markBlob(image, mark).catch(() => {}); // An address that is revoked shows nothing.
    }
  };
  document.addEventListener("load", ({ target }) => inspect(target), { capture: true, signal });
  const attached = new ResizeObserver(() => {
    // A `:has()` on the area would have the browser restyle every entry at every scroll.
    host.closest(".jp-OutputArea")?.classList.add(`b-${mark}`);
    for (const image of document.querySelectorAll('img[src^="blob:"]')) inspect(image);
  });
  attached.observe(host);
  signal.addEventListener("abort", () => attached.disconnect());
}

/** VS Code gives a picture a blob's address, in a `.display` that it may reuse for another. */
async function markBlob(image: HTMLImageElement, mark: string): Promise<void> {
  const { src } = image;
  if (!src.startsWith("blob:")) return;
  const blob = await (await fetch(src)).blob();
  const start = new Uint8Array(await blob.slice(0, MARKED_BYTES).arrayBuffer());
  if (image.src !== src) return;
  const { dataset } = image.closest<HTMLElement>(".display") ?? image;
  if (btoa(String.fromCharCode(...start)).includes(mark)) dataset.boustroPicture = mark;
  else if (dataset.boustroPicture === mark) delete dataset.boustroPicture;
}
