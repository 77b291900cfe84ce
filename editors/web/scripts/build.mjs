// Builds the site in `dist`. All its addresses are relative, so it works from any folder.
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { buildRuntime, installServer } from "../../runtime/build.mjs";
import { writeNotices } from "../../runtime/notices.mjs";

rmSync("dist", { recursive: true, force: true });
cpSync("static", "dist", { recursive: true });
cpSync("../vscode/icon.png", "dist/icon.png");
installServer("build");
await buildRuntime("build", "dist/runtime");
// Some web servers give `.mjs` a type that browsers refuse to run.
for (const name of ["pyodide", "pyodide.asm"]) renameSync(`dist/runtime/${name}.mjs`, `dist/runtime/${name}.js`);

const shared = { bundle: true, minify: true, target: "es2022", format: "esm", outdir: "dist", metafile: true };
const runtimeBytes = ["pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"]
  .map((name) => statSync(`dist/runtime/${name}`).size)
  .reduce((sum, size) => sum + size);
const { metafile } = await build({
  ...shared,
  entryPoints: {
    main: "src/main.ts",
    style: "src/style.css",
    server: "workers/server.ts",
    graphviz: "workers/graphviz.ts",
  },
  define: { RUNTIME_BYTES: String(runtimeBytes) },
  loader: Object.fromEntries([".cfg", ".y", ".lark", ".ebnf"].map((suffix) => [suffix, "text"])),
});
writeNotices([metafile], "build", "dist/notices.txt");
rmSync("build", { recursive: true });

const files = readdirSync("dist", { recursive: true, encoding: "utf8" })
  .filter((file) => statSync(join("dist", file)).isFile())
  .sort();
const hash = createHash("sha256");
for (const file of files) hash.update(readFileSync(join("dist", file)));
await build({
  ...shared,
  format: "iife",
  entryPoints: ["workers/offline.ts"],
  define: {
    SITE_FILES: JSON.stringify(files.map((file) => file.replaceAll("\\", "/"))),
    SITE_VERSION: JSON.stringify(hash.digest("hex").slice(0, 16)),
  },
});
