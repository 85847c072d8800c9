// Typesets a page with JupyterLab's MathJax and settings, but as SVG, which needs no font files.
// package.json puts JupyterLab's TeX font in the place of the default one, which comes in pieces.
import { MathJaxMhchemFontExtension } from "@mathjax/mathjax-mhchem-font-extension/mjs/svg.js";
import { AssistiveMmlHandler } from "@mathjax/src/mjs/a11y/assistive-mml.js";
import { browserAdaptor } from "@mathjax/src/mjs/adaptors/browserAdaptor.js";
import { HTMLHandler } from "@mathjax/src/mjs/handlers/html/HTMLHandler.js";
import { TeX } from "@mathjax/src/mjs/input/tex.js";
import { mathjax } from "@mathjax/src/mjs/mathjax.js";
import { DefaultFont } from "@mathjax/src/mjs/output/svg/DefaultFont.js";
import { SVG } from "@mathjax/src/mjs/output/svg.js";
import { SafeHandler } from "@mathjax/src/mjs/ui/safe/SafeHandler.js";
import { PACKAGES } from "./tex-packages";

// Jupyter gives these classes to Markdown, HTML and LaTeX. Any other text stays as it is.
const TYPESET = ".rendered_html, .output_latex";

DefaultFont.addExtension(MathJaxMhchemFontExtension);
const handler = new HTMLHandler<HTMLElement, unknown, unknown>(browserAdaptor());
mathjax.handlers.register(AssistiveMmlHandler(SafeHandler(handler)));
const inlineMath = [
  ["$", "$"],
  ["\\(", "\\)"],
];
const page = mathjax.document(document, {
  InputJax: new TeX({ packages: PACKAGES, inlineMath }),
  OutputJax: new SVG(),
});
page.options.elements = [...document.querySelectorAll(TYPESET)].filter(
  (element) => !element.parentElement?.closest(TYPESET),
);
page.renderPromise();
