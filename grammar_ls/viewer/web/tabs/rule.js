/** @import { Context, Mentions, TabKind } from "#viewer/shapes.js" */
import { textOffer } from "#viewer/export/offers.js";
import { element } from "#viewer/parts/elements.js";
import { Latest } from "#viewer/parts/latest.js";
import { counted } from "#viewer/parts/numbers.js";
import { PARSER_TITLES } from "#viewer/parts/parsers.js";
import { productionLink, shortList, stateLink, symbol, symbolLink, tokenSet } from "#viewer/parts/symbols.js";
import { productionRow } from "#viewer/tabs/productions.js";

const LISTED_PRODUCTIONS = 200;
const LISTED = 20;

/** @param {string} name @param {(Node | string)[]} parts */
function fact(name, ...parts) {
  return [element("dt", {}, name), element("dd", {}, ...parts)];
}

/** @param {number} shown @param {number} count */
function rest(shown, count) {
  return count > shown && element("p", { class: "faint" }, `${counted(count - shown, "more production")} not shown.`);
}

/** @param {Context} context @param {string} name */
async function setsOf(context, name) {
  const start = context.overview().setsRows.indexOf(name);
  const [sets] = start < 0 ? [] : await context.source.ask("sets", { start, count: 1 });
  if (!sets) return [];
  return [
    ...fact("Nullable", sets.isNullable ? "yes" : "no"),
    ...fact("FIRST", tokenSet(sets.first)),
    ...fact("FOLLOW", sets.isReachable ? tokenSet(sets.follow) : "unreachable"),
  ];
}

/** @param {Context} context @param {string} name */
async function statesOf(context, name) {
  const parser = context.lrParser();
  const [states, { conflictRows }] = await Promise.all([
    context.source.ask("entered", { parser, symbol: name }),
    context.source.ask("table", { parser }),
  ]);
  const conflicts = new Set(conflictRows);
  /** @param {number} state */
  const link = (state) => stateLink(context, state, "states", conflicts.has(state) ? `${state} (conflict)` : undefined);
  const list = states.length ? shortList(states, LISTED, link) : "none";
  return fact(`${PARSER_TITLES[parser]} states after it`, list);
}

/** @param {Context} context @param {Mentions} mentions */
function productionsOf(context, { own, ownCount, uses, useCount }) {
  const header = element(
    "tr",
    {},
    ...["No.", "Production", "PREDICT"].map((text) => element("th", { scope: "col" }, text)),
  );
  const rows = own.map((each) => productionRow(context, each));
  return [
    ownCount > 0 && element("table", { class: "list" }, element("thead", {}, header), element("tbody", {}, ...rows)),
    rest(own.length, ownCount),
    element("h2", {}, useCount ? `Used in ${counted(useCount, "production")}` : "No production uses it"),
    ...uses.map((each) => element("div", {}, productionLink(context, each))),
    rest(uses.length, useCount),
  ];
}

/** @type {TabKind} */
export const ruleTab = {
  id: "rule",
  title: "Rule",
  namesHelpers: true,
  follows: ["symbol", "cursor"],
  create(context) {
    const page = element("div", { class: "scroller page rule", tabindex: 0, role: "group", "aria-label": "Rule" });
    const refreshes = new Latest();
    let shown = { name: "", subject: "" };

    /** Between two rules, the last symbol stays. */
    async function wantedName() {
      const { symbol, cursor } = context.choices();
      const { terminals, nonterminals, setsRows } = context.overview();
      const candidates = [symbol ?? (cursor && (await context.source.ask("headAt", cursor))), shown.name];
      return (
        candidates.find((each) => each && (nonterminals.includes(each) || terminals.includes(each))) ?? setsRows[0]
      );
    }

    /** @type {object | undefined} */
    let shownOverview;

    return {
      element: page,
      async refresh() {
        const isLatest = refreshes.begin();
        const [name, overview] = [await wantedName(), context.overview()];
        const subject = `${name} ${context.parser()}`;
        if (subject === shown.subject && overview === shownOverview) return;
        const query = { symbol: name, count: LISTED_PRODUCTIONS };
        const [mentions, sets] = await Promise.all([context.source.ask("mentions", query), setsOf(context, name)]);
        if (!isLatest()) return;
        const kind = context.meaningOf(name) ? "EBNF helper" : context.isNonterminal(name) ? "nonterminal" : "terminal";
        const remark = context.source.reveal ? `${kind}. This tab follows the cursor in the file.` : kind;
        const used = [...new Set(mentions.own.flatMap(({ body }) => body))].filter(
          (each) => each !== name && context.isNonterminal(each),
        );
        const users = [...new Set(mentions.uses.map(({ head }) => head))].filter((each) => each !== name);
        const facts = element("dl", {}, ...sets);
        for (const [title, names] of Object.entries({ Uses: used, "Used by": users })) {
          if (names.length)
            facts.append(
              ...fact(
                title,
                shortList(names, LISTED, (each) => symbolLink(context, each)),
              ),
            );
        }
        const heading = element(
          "h2",
          {},
          element("span", { class: "code" }, symbol(context, name)),
          " ",
          element("span", { class: "faint" }, remark),
        );
        if (page.contains(document.activeElement)) page.focus();
        page.replaceChildren(element("div", {}, heading, facts, ...productionsOf(context, mentions)));
        if (name !== shown.name) page.scrollTop = 0;
        [shown, shownOverview] = [{ name, subject }, overview];
        // The states may need a whole automaton, so they do not hold up the rest.
        const limit = (/** @type {Error} */ error) => fact("States", error.message);
        void statesOf(context, name)
          .catch(limit)
          .then((parts) => facts.append(...parts));
      },
      show: () => page.focus(),
      offers: () => [textOffer(context, "rule", `Rule of ${shown.name}`, { symbol: shown.name })],
    };
  },
};
