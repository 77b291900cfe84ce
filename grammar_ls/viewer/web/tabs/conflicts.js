/** @import { Choice, Conflict, Context, TabKind } from "#viewer/shapes.js" */
import { textOffer, treeOffer } from "#viewer/export/offers.js";
import { treePicture } from "#viewer/graph/tree.js";
import { button, element } from "#viewer/parts/elements.js";
import { Latest } from "#viewer/parts/latest.js";
import { counted } from "#viewer/parts/numbers.js";
import { PagedList } from "#viewer/parts/paged-list.js";
import { PARSER_TITLES } from "#viewer/parts/parsers.js";
import { chain, remarkLink, sentence } from "#viewer/parts/remarks.js";
import { stateLink } from "#viewer/parts/symbols.js";

/** @param {Context} context @param {Choice} choice */
function choiceCard(context, { title, production, before, after, input, branches, position, tree }) {
  const heading = button(
    { class: "remark", title: "Go to the alternative" },
    () => context.showProduction(production),
    ...sentence(title),
  );
  /** @param {string[]} tokens */
  const words = (tokens) => tokens.flatMap((token) => [element("span", { class: "terminal" }, token), " "]);
  const mark = element("span", { class: "choice-mark", title: "The parser has to choose here" }, "•");
  const tryIt =
    context.source.isLive &&
    input !== null &&
    button(
      {},
      () => context.go({ tab: "try", input, branches, isEarley: false, view: "trace" }, { position }),
      "Try it",
    );
  const save = () => context.offer([treeOffer(context, tree.nodes, "Tree")]);
  return element(
    "figure",
    { class: "card" },
    element("figcaption", {}, heading, tryIt, button({ "aria-label": "Copy or save this tree" }, save, "Save…")),
    element("p", { class: "sentence code" }, ...words(before), mark, " ", ...words(after)),
    treePicture(context, tree, `The tree for: ${heading.textContent}`),
  );
}

/** The states, or the row of the LL(1) table, that have the conflict. @param {Context} context @param {Conflict} conflict */
function places(context, { cells, rowCount }) {
  const inTable = button({}, () => context.go({ tab: "table" }, { cell: cells[0] }), "Show it in the table");
  if (context.parser() === "ll1")
    return ["In the row of ", element("span", { class: "code" }, cells[0].name), ". ", inTable];
  const links = cells.flatMap(({ row }) => [", ", stateLink(context, row, "states", `state ${row}`)]).slice(1);
  return ["In ", ...links, rowCount > cells.length ? ` and ${rowCount - cells.length} more. ` : ". ", inTable];
}

/** @param {Context} context @param {Conflict} conflict */
function row(context, conflict) {
  const { verdict, choices, origin } = conflict;
  const cell = element(
    "td",
    {},
    element("p", { class: "conflict-message" }, remarkLink(context, conflict)),
    verdict && element("p", { class: "verdict" }, verdict),
    conflict.cells.length > 0 && element("p", { class: "places" }, ...places(context, conflict)),
    element("div", { class: "cards" }, ...choices.map((choice) => choiceCard(context, choice))),
    origin.length > 0 && element("p", { class: "faint" }, "Where the lookahead comes from:"),
    origin.length > 0 && chain(context, origin),
  );
  return element("tr", {}, cell);
}

/**
 * The Table tab counts cells. Where that is another number, both are named.
 * @param {number} messages @param {number} cells @param {string} title
 */
function countInWords(messages, cells, title) {
  if (!cells) return `No ${title} conflict`;
  if (messages === cells) return counted(cells, `${title} conflict`);
  return `${counted(messages, "message")} about ${counted(cells, "cell")} with a conflict in the ${title} table`;
}

/** @type {TabKind} */
export const conflictsTab = {
  id: "conflicts",
  title: "Conflicts",
  create(context) {
    const list = new PagedList(context, { label: "Conflicts", headers: [], pageSize: 3, rowHeight: 420 });
    const summary = element("div", { class: "toolbar" });
    const refreshes = new Latest();
    return {
      element: element("div", { class: "conflicts" }, summary, list.element),
      offers: () => [textOffer(context, "conflicts", "Conflicts", { parser: context.parser() })],
      async refresh() {
        const isLatest = refreshes.begin();
        const parser = context.parser();
        const { total, cells, recorded = total } = await context.source.ask("conflicts", { parser, count: 0 });
        if (!isLatest()) return;
        const found = countInWords(total, cells, PARSER_TITLES[parser]);
        summary.replaceChildren(element("span", { class: cells ? "bad" : "good" }, found));
        if (recorded < total) summary.append(`This page holds the first ${recorded}. grammar-ls check explains all.`);
        await list.update({
          count: recorded,
          async load(start, count) {
            const { conflicts } = await context.source.ask("conflicts", { parser, start, count });
            return conflicts.map((conflict) => row(context, conflict));
          },
        });
      },
    };
  },
};
