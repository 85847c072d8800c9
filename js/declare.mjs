// Has Python write src/core/declared.ts, which the build, the checks and the tests all need first.
import { execFileSync } from "node:child_process";

const python = process.env.BOUSTRO_PYTHON ?? (process.platform === "win32" ? "python" : "python3");

export function runPython(...command) {
  execFileSync(python, command, { stdio: "inherit" });
}

runPython("write_declarations.py");
