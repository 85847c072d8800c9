// Bundles the widgets into the Python package, and the JupyterLab extension into dist/.
// With --watch, again at every edit.
import { spawn } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { build, context } from "esbuild";
import { runPython } from "./declare.mjs";

const outdir = "../boustro_widget/static";
const watching = process.argv.includes("--watch");
const MATHJAX_NOTICE = `This script bundles MathJax and its fonts, (c) The MathJax Consortium, and
mhchemParser, (c) Martin Hensel, under the Apache License 2.0: www.apache.org/licenses/LICENSE-2.0`;

async function bundle(options) {
  const all = { bundle: true, minify: true, format: "esm", target: "es2022", ...options };
  await build(all);
  if (watching) await (await context({ ...all, logLevel: "info" })).watch();
}

// A notebook with saved widget state holds a copy of the script for each widget. So that goes
// gzipped, inside a few lines that unpack it.
const packing = {
  name: "packing",
  setup({ onEnd }) {
    onEnd(({ errors }) => {
      for (const name of errors.length ? [] : ["fields", "paths"]) {
        const packed = gzipSync(readFileSync(`${outdir}/${name}.js`), { level: 9 });
        const loader = `const bytes = Uint8Array.from(atob("${packed.toString("base64")}"), (c) => c.charCodeAt(0));
const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
const script = new Blob([await new Response(unpacked).text()], { type: "text/javascript" });
const address = URL.createObjectURL(script);
export default (await import(address)).default;
URL.revokeObjectURL(address);
`;
        writeFileSync(`${outdir}/${name}-packed.js`, loader);
      }
    });
  },
};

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
  entryPoints: { fields: "src/hosts/anywidget/fields.ts", paths: "src/hosts/anywidget/paths.ts" },
  outdir,
  plugins: [packing],
});
await bundle({
  entryPoints: {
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
runPython("extension/write_lessons.py", "dist/parts/lessons.json");
buildExtension();
