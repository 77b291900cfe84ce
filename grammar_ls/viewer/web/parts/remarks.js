/** Sentences about a place in the grammar. */
/** @import { Context, Remark, Sentence } from "#viewer/shapes.js" */
import { button, element } from "#viewer/parts/elements.js";

/** @param {Context} context @param {Remark} remark */
export function remarkLink(context, { message, range, production }) {
  const { source } = context;
  const go = () => (source.reveal ? source.reveal({ range }) : context.showProduction(production));
  return button({ class: "remark" }, go, message, " ", element("span", { class: "place" }, `Line ${range[0][0] + 1}`));
}

/** @param {Context} context @param {Remark[]} links */
export function chain(context, links) {
  return element("ol", { class: "chain" }, ...links.map((link) => element("li", {}, remarkLink(context, link))));
}

/** @param {Sentence} pieces */
export function sentence(pieces) {
  return pieces.map(([text, style]) =>
    style === "plain" ? text : element(style === "strong" ? "b" : "span", { class: style }, text),
  );
}
