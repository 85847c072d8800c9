// Runs test/*.test.ts with Node's own runner, which needs them bundled.
import { spawnSync } from "node:child_process";
import { build } from "esbuild";
import "./declare.mjs";

const { metafile } = await build({
  entryPoints: ["test/*.test.ts"],
  outdir: "node_modules/.cache/tests",
  outExtension: { ".js": ".mjs" },
  bundle: true,
  format: "esm",
  platform: "node",
  sourcemap: "inline",
  metafile: true,
});
const command = ["--enable-source-maps", "--test", "--test-reporter=spec"];
const files = Object.keys(metafile.outputs).map((file) => `./${file}`);
process.exit(spawnSync(process.execPath, [...command, ...files], { stdio: "inherit" }).status ?? 1);
