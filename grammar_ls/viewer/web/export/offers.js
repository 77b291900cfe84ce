/** What the tabs offer to copy and to save, in each format. */
/** @import { Context, Format, Offer, Query, Scene, TreeNode } from "#viewer/shapes.js" */
import { pngOf, standalone } from "#viewer/export/svg.js";
import { automatonTikz, treeTikz } from "#viewer/export/tikz.js";
import { picture } from "#viewer/graph/picture.js";
import { drawTree } from "#viewer/graph/tree.js";
import { PARSER_TITLES } from "#viewer/parts/parsers.js";

/** The width of a page's text, divided by its height. */
const PAGE_SHAPE = 0.7;
const TEXT_FORMATS = [
  { format: "markdown", title: "Markdown", suffix: "md" },
  { format: "latex", title: "LaTeX", suffix: "tex" },
  { format: "csv", title: "CSV", suffix: "csv" },
];

/** @param {Context} context @param {Query} query */
export async function exported(context, query) {
  const answer = await context.source.ask("export", query);
  if (answer.refusal) throw new Error(answer.refusal);
  return answer;
}

/**
 * @param {Context} context @param {string} subject @param {string} title @param {Query} [query]
 * @param {Format} [asRows] For a subject whose rows the viewer makes itself.
 * @returns {Offer}
 */
export function textOffer(context, subject, title, query = {}, asRows) {
  /** @param {string} format */
  const ask = (format) => exported(context, { ...query, subject, format });
  /** @type {Format[]} */
  const formats = [asRows ?? { title: "Table", kind: "rows", make: async () => (await ask("rows")).rows ?? [] }];
  for (const { format, title, suffix } of TEXT_FORMATS) {
    formats.push({ title, kind: "text", suffix, make: async () => (await ask(format)).text ?? "" });
  }
  const { parser } = query;
  const isOfParser = parser && subject !== "productions";
  return isOfParser
    ? { title: `${title} of ${PARSER_TITLES[parser]}`, name: `${parser}-${subject}`, formats }
    : { title, name: subject, formats };
}

/** @param {() => Promise<string>} svg @param {() => Promise<string>} [tikz] @returns {Format[]} */
export function imageFormats(svg, tikz) {
  /** @type {Format[]} */
  const formats = [
    { title: "PNG", kind: "png", suffix: "png", make: () => svg().then(pngOf) },
    { title: "SVG", kind: "text", suffix: "svg", make: svg },
  ];
  return tikz ? [...formats, { title: "TikZ", kind: "text", suffix: "tex", make: tikz }] : formats;
}

/** @param {Context} context @param {TreeNode[]} nodes @param {string} title @returns {Offer} */
export function treeOffer({ source }, nodes, title, hasRoot = true) {
  const svg = async () => standalone(drawTree(nodes, title, hasRoot).picture);
  const name = title.toLowerCase().replaceAll(" ", "-");
  return { title, name, formats: imageFormats(svg, () => treeTikz(source, nodes, hasRoot)) };
}

/**
 * SVG and PNG have the layout that is shown. TikZ has the one of `layouts` that suits a page.
 * @param {Context} context @param {Scene} scene @param {Scene[]} layouts @param {string} title @param {string} name
 * @returns {Offer}
 */
export function automatonOffer({ source }, scene, layouts, title, name) {
  const svg = async () => standalone(picture(scene, {}));
  /** @param {Scene} layout */
  const size = ({ width, height }) => Math.max(width, height * PAGE_SHAPE);
  const forPage = layouts.reduce((best, layout) => (size(layout) < size(best) ? layout : best), scene);
  return { title, name, formats: imageFormats(svg, () => automatonTikz(source, forPage)) };
}
