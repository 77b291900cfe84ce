/** @import { SetsRow, TabKind } from "../shapes.js" */
import { button, classNames, element } from "../parts/elements.js";
import { PagedList } from "../parts/paged-list.js";
import { symbol, tokenSet } from "../parts/symbols.js";

/** @type {TabKind} */
export const setsTab = {
  id: "sets",
  title: "Sets",
  create(context) {
    const headers = ["Nonterminal", "Nullable", "FIRST", "FOLLOW"];
    const list = new PagedList(context, { label: "Sets", headers, pageSize: 30, rowHeight: 48 });

    /** @param {SetsRow} sets */
    function row({ name, production, isReachable, isNullable, first, follow }) {
      const goToRule = () => production !== null && context.showProduction(production);
      const link = button({ class: "production code", title: "Go to its rule" }, goToRule, symbol(context, name));
      return element(
        "tr",
        { class: classNames({ unused: !isReachable }) },
        element("th", { scope: "row" }, link),
        element("td", { class: classNames({ faint: !isNullable }) }, isNullable ? "yes" : "no"),
        element("td", {}, tokenSet(first, { limit: 10 })),
        element(
          "td",
          {},
          isReachable ? tokenSet(follow, { limit: 10 }) : element("span", { class: "faint" }, "unreachable"),
        ),
      );
    }

    return {
      element: list.element,
      refresh: () =>
        list.update({
          count: context.overview().nonterminals.length - 1,
          load: async (start, count) => (await context.source.ask("sets", { start, count })).map(row),
        }),
    };
  },
};
