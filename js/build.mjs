// Bundles the widgets into the Python package, and the JupyterLab extension into dist/.
// With --watch, again at every edit.
import { execFileSync, spawn } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build, context } from "esbuild";

const outdir = "../boustro_widget/static";
const watching = process.argv.includes("--watch");
const MATHJAX_NOTICE = `This script bundles MathJax and its fonts, (c) The MathJax Consortium, and
mhchemParser, (c) Martin Hensel, under the Apache License 2.0: www.apache.org/licenses/LICENSE-2.0`;

async function bundle(options) {
  const all = { bundle: true, minify: true, format: "esm", target: "es2022", ...options };
  await build(all);
  if (watching) await (await context({ ...all, logLevel: "info" })).watch();
}

// jupyter-builder's own script, started directly so that a build needs nothing more from PyPI.
function buildExtension() {
  const { resolve } = createRequire(import.meta.url);
  const script = resolve("@jupyter/builder/lib/build-labextension.js");
  const core = resolve("@jupyterlab/core-meta/core.package.json");
  const command = [script, "--core-package-file", core, "extension"];
  if (watching) command.push("--watch");
  const builder = spawn(process.execPath, command, { stdio: "inherit" });
  builder.on("exit", (status) => process.exit(status ?? 1));
  process.on("SIGTERM", () => builder.kill());
}

await bundle({
  entryPoints: {
    fields: "src/hosts/anywidget/fields.ts",
    paths: "src/hosts/anywidget/paths.ts",
    "fields-standalone": "src/hosts/page/fields.ts",
    "paths-standalone": "src/hosts/page/paths.ts",
    lesson: "src/hosts/page/lesson.ts",
    "fields-book": "src/hosts/book/fields.ts",
    "paths-book": "src/hosts/book/paths.ts",
  },
  outdir,
});
mkdirSync(outdir, { recursive: true });
copyFileSync("src/core/palette.json", `${outdir}/palette.json`);

// A page that is opened from disk can load a plain script, but not a module.
await bundle({
  entryPoints: { "mathjax/mathjax": "src/hosts/mathjax/typeset.ts" },
  format: "iife",
  banner: { js: `/*! ${MATHJAX_NOTICE} */` },
  outdir,
});
const licence = readFileSync("node_modules/@mathjax/src/LICENSE", "utf8");
writeFileSync(`${outdir}/mathjax/LICENSE.txt`, `${MATHJAX_NOTICE}\n\n${licence}`);

// jupyter-builder imports a *.raw.css as text.
await bundle({
  entryPoints: {
    "fields.raw": "src/views/fields/fields.css",
    "paths.raw": "src/views/paths/paths.css",
    "lab.raw": "src/hosts/lab/lab.css",
  },
  outdir: "dist/parts",
});
const python = process.env.BOUSTRO_PYTHON ?? (process.platform === "win32" ? "python" : "python3");
execFileSync(python, ["extension/write_lessons.py", "dist/parts/lessons.json"]);
buildExtension();
