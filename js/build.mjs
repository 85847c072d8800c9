// Bundles the front end into the Python package.
import { copyFileSync } from "node:fs";
import { build } from "esbuild";

const outdir = "../boustro_widget/static";

await build({
  entryPoints: {
    fields: "src/fields/index.ts",
    paths: "src/paths/index.ts",
    "fields-standalone": "src/local/fields.ts",
    "paths-standalone": "src/local/paths.ts",
  },
  outdir,
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  // Each widget in a notebook carries a copy. These names never meet the DOM or the kernel.
  mangleProps:
    /^(wiring|view|layout|element|redraw|scroller|cell(Width|Height)|view(Width|Height)|runsRight|fromLeft|rowsInView|rowHeight|pitch|reveals|stepOf|placeAt|is(Input|Output|Given)|pointed|remark|stepping|\w+Button)$/,
});
copyFileSync("src/palette.json", `${outdir}/palette.json`);
