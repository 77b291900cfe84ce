/** @import { Member, SetsRow, TabKind } from "#viewer/shapes.js" */
import { textOffer } from "#viewer/export/offers.js";
import { stepsLink } from "#viewer/parts/controls.js";
import { button, classNames, element } from "#viewer/parts/elements.js";
import { Latest } from "#viewer/parts/latest.js";
import { PagedList } from "#viewer/parts/paged-list.js";
import { chain } from "#viewer/parts/remarks.js";
import { symbol, tokenSet } from "#viewer/parts/symbols.js";

/** @type {TabKind} */
export const setsTab = {
  id: "sets",
  title: "Sets",
  create(context) {
    const headers = ["Nonterminal", "Nullable", "FIRST", "FOLLOW"];
    const list = new PagedList(context, { label: "Sets", headers, pageSize: 30, rowHeight: 48 });
    const details = element("div", { class: "why", "aria-live": "polite" });
    const questions = new Latest();
    /** @type {{member: Member, name: string} | undefined} */
    let asked;

    async function explain() {
      const isLatest = questions.begin();
      const { member, name = "" } = asked ?? {};
      const links = member ? await context.source.ask("why", member).catch((error) => String(error.message)) : [];
      if (!isLatest()) return;
      if (!member || !links.length) {
        const hint = element("span", { class: "faint" }, "Choose a token to see why it is in its set. ");
        details.replaceChildren(hint, stepsLink(context, "first"));
        return;
      }
      const token = element("span", { class: "code terminal" }, member.token);
      const set = element(
        "span",
        { class: "code" },
        `${member.setName.toUpperCase()}(`,
        member.group ? name : symbol(context, name),
        ")",
      );
      const answer = typeof links === "string" ? element("div", {}, links) : chain(context, links);
      details.replaceChildren(element("b", {}, "Why is ", token, " in ", set, "?"), answer);
    }

    /** @param {Member["setName"]} setName @param {SetsRow} sets */
    function askable(setName, sets) {
      return tokenSet(sets[setName], {
        limit: 10,
        title: "Why is it here?",
        choose(token, chosen) {
          list.element.querySelector("[aria-pressed]")?.removeAttribute("aria-pressed");
          chosen.ariaPressed = "true";
          asked = { member: { setName, symbol: sets.symbol, group: sets.group, token }, name: sets.name };
          context.attempt(explain());
        },
      });
    }

    /** @param {SetsRow} sets */
    function row(sets) {
      const { name, group, production, isReachable, isNullable } = sets;
      const label = group ? `↳ ${name}` : symbol(context, name);
      const goToRule = () => production !== null && context.showProduction(production);
      const link = button({ class: "production code", title: "Go to its rule" }, goToRule, label);
      return element(
        "tr",
        { class: classNames({ unused: !isReachable, "of-group": group }) },
        element("th", { scope: "row" }, link),
        element("td", { class: classNames({ faint: !isNullable }) }, isNullable ? "yes" : "no"),
        element("td", {}, askable("first", sets)),
        element("td", {}, isReachable ? askable("follow", sets) : element("span", { class: "faint" }, "unreachable")),
      );
    }

    return {
      element: element("div", { class: "sets" }, list.element, details),
      async refresh() {
        await list.update({
          count: context.overview().setsRows.length,
          load: async (start, count) => (await context.source.ask("sets", { start, count })).map(row),
        });
        await explain();
      },
      async showSymbol(name) {
        const index = context.overview().setsRows.indexOf(name);
        if (index >= 0) await list.show(index);
        return index >= 0;
      },
      offers: () => [textOffer(context, "sets", "Sets")],
    };
  },
};
