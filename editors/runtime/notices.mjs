// Lists the libraries that a build carries, with their licences.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const LICENCE = /licen[cs]e|copying/i;

/** @param {string} title @param {string} folder @param {boolean} recursive */
function notice(title, folder, recursive) {
  const files = readdirSync(folder, { recursive, withFileTypes: true }).filter(
    (each) => each.isFile() && LICENCE.test(each.name),
  );
  return [title, ...files.map((file) => readFileSync(join(file.parentPath, file.name), "utf8").trim())].join("\n\n");
}

/**
 * @param {{inputs: object}[]} metafiles What esbuild has bundled.
 * @param {string} installed The folder that `installServer` has filled. @param {string} file
 */
export function writeNotices(metafiles, installed, file) {
  const inputs = metafiles.flatMap((each) => Object.keys(each.inputs));
  const folders = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const scripts = [...new Set([...folders, "node_modules/pyodide"])].sort().map((folder) => {
    const { name, version, license, homepage = "" } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return notice(`${name} ${version} (${license}) ${homepage}`, folder, false);
  });
  const packages = readdirSync(installed)
    .filter((name) => name.endsWith(".dist-info") && !name.startsWith("grammar_ls"))
    .map((name) => notice(name.replace(".dist-info", ""), join(installed, name), true));
  const lead = "grammar-ls carries these libraries. Pyodide holds Python (PSF-2.0), and Viz.js holds Graphviz (EPL).";
  writeFileSync(file, `${[lead, ...scripts, ...packages].join(`\n\n${"-".repeat(80)}\n`)}\n`);
}
