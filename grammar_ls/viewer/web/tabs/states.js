/** @import { Item, Parser, State, TabKind } from "#viewer/shapes.js" */
import { textOffer } from "#viewer/export/offers.js";
import { conflictFilter, stateField, stepsLink } from "#viewer/parts/controls.js";
import { button, classNames, element } from "#viewer/parts/elements.js";
import { leadsToState } from "#viewer/parts/entries.js";
import { Latest } from "#viewer/parts/latest.js";
import { counted } from "#viewer/parts/numbers.js";
import { PagedList } from "#viewer/parts/paged-list.js";
import { PARSER_TITLES } from "#viewer/parts/parsers.js";
import { productionLink, stateLink, symbol, tokenSet } from "#viewer/parts/symbols.js";

/** Whether an item is one side of a conflict. @param {State} state @param {Item} item */
function clashes(state, { number, body, dot }) {
  return state.conflicts.some(({ token, entries }) =>
    dot < body.length
      ? body[dot] === token && entries[0]?.kind === "shift"
      : entries.some((entry) => !leadsToState(entry) && entry.number === number),
  );
}

/** @type {TabKind} */
export const statesTab = {
  id: "states",
  title: "States",
  namesHelpers: true,
  needsAutomaton: true,
  showsStates: true,
  follows: ["conflictsOnly"],
  create(context) {
    const headers = ["State", "Items", "Transitions"];
    const list = new PagedList(context, { label: "States", headers, pageSize: 12, rowHeight: 90 });
    const summary = element("span", { class: "summary" });
    const filter = conflictFilter(context);
    const field = stateField(context);
    const refreshes = new Latest();
    const steps = stepsLink(context, "state", () => listed?.[list.marked ?? 0] ?? list.marked);
    /** The states that are listed, if not all are. @type {number[] | undefined} */
    let listed;

    /** @param {State} state @param {State["items"][number]} item @param {number} index */
    function itemLine(state, item, index) {
      const tokens = item.lookaheads === null ? null : state.tokenSets[item.lookaheads];
      const clashing = state.conflicts.map(({ token }) => token).filter((token) => tokens?.includes(token));
      const isClashing = clashes(state, item);
      return element(
        "div",
        { class: classNames({ item: true, added: index >= state.kernelCount, clashing: isClashing }) },
        productionLink(context, item),
        isClashing && element("span", { class: "bad note" }, "conflict"),
        tokens && tokenSet(tokens, { limit: 4, clashing: isClashing && item.dot === item.body.length ? clashing : [] }),
      );
    }

    /** @param {State["conflicts"][number]} conflict */
    function conflictLine({ token, entries }) {
      const choices = entries.map((entry) =>
        leadsToState(entry)
          ? stateLink(context, entry.number, "states", `shift ${entry.number}`)
          : button(
              {},
              () => context.showProduction(entry.number),
              entry.kind === "accept" ? "accept" : `reduce ${entry.number}`,
            ),
      );
      const name = element("span", { class: "token clash code" }, token);
      const line = element("div", {}, element("span", { class: "bad" }, "Conflict"), " on ", name, ": ");
      line.append(...choices.flatMap((choice) => [" or ", choice]).slice(1));
      return line;
    }

    /** @param {State} state @param {Parser} parser @returns {HTMLTableRowElement} */
    function row(state, parser) {
      const expand = async () => {
        const [whole] = await context.source.ask("states", { parser, start: state.number, count: 1, isFull: true });
        if (whole) made.replaceWith(row(whole, parser));
      };
      /** @param {number} count @param {string} noun */
      const more = (count, noun) =>
        count > 0 &&
        element(
          "div",
          {},
          button({}, () => context.attempt(expand()), counted(count, `more ${noun}`)),
        );
      const draw = () => context.go({ tab: "automaton" }, { state: state.number });
      const made = element(
        "tr",
        { class: classNames({ "has-conflict": state.conflictCount }) },
        element("th", { scope: "row", class: "number code" }, button({ title: "Draw it" }, draw, String(state.number))),
        element(
          "td",
          {},
          ...state.items.map((item, index) => itemLine(state, item, index)),
          more(state.itemCount - state.items.length, "item"),
          ...state.conflicts.map((conflict) => conflictLine(conflict)),
          more(state.conflictCount - state.conflicts.length, "conflict"),
        ),
        element(
          "td",
          {},
          ...state.moves.map(({ symbol: name, target }) =>
            element(
              "div",
              { class: "move code" },
              symbol(context, name),
              element("span", { class: "faint" }, " → "),
              stateLink(context, target, "states"),
            ),
          ),
          more(state.moveCount - state.moves.length, "transition"),
        ),
      );
      return made;
    }

    return {
      element: element(
        "div",
        {},
        element("div", { class: "toolbar" }, summary, steps, filter.element, field.element),
        list.element,
      ),
      async refresh() {
        const isLatest = refreshes.begin();
        const parser = context.lrParser();
        const table = await context.source.ask("table", { parser });
        if (!isLatest()) return;
        const conflictsOnly = filter.update(table);
        const clashing = table.conflictRows.length;
        if (conflictsOnly !== Boolean(listed)) list.element.scrollTop = 0;
        listed = conflictsOnly ? table.conflictRows : undefined;
        field.stateCount = table.rowCount;
        summary.replaceChildren(
          `${counted(table.rowCount, `${PARSER_TITLES[parser]} state`)}, `,
          element(
            "span",
            { class: clashing ? "bad" : "good" },
            clashing ? `${clashing} with a conflict` : "no conflict",
          ),
        );
        await list.update({
          count: listed?.length ?? table.rowCount,
          async load(start, count) {
            const states = await context.source.ask("states", { parser, start, count, conflictsOnly });
            return states.map((state) => row(state, parser));
          },
        });
      },
      offers: () => [textOffer(context, "states", "States", { parser: context.lrParser() })],
      async show({ state = 0 }) {
        if (listed && !listed.includes(state)) context.go({ conflictsOnly: false }, { state });
        else await list.show(listed?.indexOf(state) ?? state);
      },
    };
  },
};
