// Puts the server and a Python for it into a folder, for the playground and for the VS Code extension.
// Each calls this from its own folder, whose `node_modules` has Pyodide.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const PYODIDE = resolve("node_modules", "pyodide");
const PYODIDE_FILES = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json"];

/** Installs the server and its dependencies as Python source that runs on every platform. @param {string} folder */
export function installServer(folder) {
  const python = process.env.PYTHON ?? (process.platform === "win32" ? "python" : "python3");
  const options = ["--quiet", "--disable-pip-version-check", "--no-compile", "--no-warn-conflicts", "--target", folder];
  rmSync(folder, { recursive: true, force: true });
  execFileSync(python, ["-m", "pip", "install", ...options, join(HERE, "..", "..")], { stdio: "inherit" });
  // MarkupSafe falls back to Python without its compiled part. Launchers and `direct_url.json` hold the builder's paths.
  const unwanted = /^bin$|\.(so|pyd|pyc|c)$|(direct_url\.json|RECORD)$/;
  for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    if (unwanted.test(path)) rmSync(join(folder, path), { recursive: true, force: true });
  }
}

/** @param {string} installed The folder that `installServer` has filled. @param {string} folder */
export async function buildRuntime(installed, folder) {
  const { loadPyodide } = await import(pathToFileURL(join(PYODIDE, "pyodide.mjs")).href);
  const pyodide = await loadPyodide();
  pyodide.mountNodeFS("/installed", resolve(installed));
  pyodide.runPython(readFileSync(join(HERE, "pack.py"), "utf8"));
  mkdirSync(folder, { recursive: true });
  for (const name of PYODIDE_FILES) cpSync(join(PYODIDE, name), join(folder, name));
  writeFileSync(join(folder, "python_stdlib.zip"), pyodide.FS.readFile("/tmp/library.zip"));
}
