// Builds `dist`: the extension, the webview and the syntax files.
import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
const shared = /** @type {const} */ ({ bundle: true, minify: true, target: "es2022", metafile: true });
const entryPoints = ["src/extension.ts", "src/built-in-worker.ts"];
const builds = [
  await build({ ...shared, entryPoints, outdir: "dist", platform: "node", external: ["vscode"] }),
  // Splitting leaves Graphviz unloaded until an automaton is drawn.
  await build({ ...shared, entryPoints: ["webview/main.ts"], outdir: "dist/webview", format: "esm", splitting: true }),
];
writeFileSync("dist/inputs.json", JSON.stringify(builds.map(({ metafile }) => metafile)));
cpSync("../../grammar_ls/viewer/web/viewer.css", "dist/webview/viewer.css");
for (const name of readdirSync("../../syntaxes").filter((each) => each.endsWith(".json"))) {
  cpSync(`../../syntaxes/${name}`, `dist/syntaxes/${name}`);
}
