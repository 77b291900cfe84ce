/** @import { Context, ProductionRow, TabKind } from "#viewer/shapes.js" */
import { textOffer } from "#viewer/export/offers.js";
import { classNames, element } from "#viewer/parts/elements.js";
import { PagedList } from "#viewer/parts/paged-list.js";
import { productionLink, tokenSet } from "#viewer/parts/symbols.js";

/** @param {Context} context @param {ProductionRow} production */
export function productionRow(context, production) {
  const { number, written, isReachable, predict } = production;
  const isLl1Wanted = context.parser() === "ll1" || context.overview().parsers.includes("ll1");
  const clashing = isLl1Wanted ? production.clashing : [];
  const note = !number ? "for LR parsers" : !isReachable && "unreachable";
  return element(
    "tr",
    { class: classNames({ unused: note }) },
    element("th", { scope: "row", class: "number code" }, String(number)),
    element(
      "td",
      {},
      productionLink(context, production),
      written && element("div", { class: "written code faint" }, written),
    ),
    element(
      "td",
      {},
      note ? element("span", { class: "faint" }, note) : tokenSet(predict, { clashing, limit: 8 }),
      clashing.length > 0 && element("span", { class: "bad note" }, "LL(1) conflict"),
    ),
  );
}

/** @type {TabKind} */
export const productionsTab = {
  id: "productions",
  title: "Productions",
  namesHelpers: true,
  create(context) {
    const headers = ["No.", "Production", "PREDICT"];
    const list = new PagedList(context, { label: "Productions", headers, pageSize: 50, rowHeight: 28 });

    return {
      element: list.element,
      refresh: () =>
        list.update({
          count: context.overview().productionCount,
          load: async (start, count) =>
            (await context.source.ask("productions", { start, count })).map((each) => productionRow(context, each)),
        }),
      show: ({ production = 0 }) => list.show(production),
      async showSymbol(symbol) {
        const [first] = (await context.source.ask("mentions", { symbol, count: 1 })).own;
        if (first) await list.show(first.number);
        return Boolean(first);
      },
      offers: () => [textOffer(context, "productions", "Productions", { parser: context.parser() })],
    };
  },
};
