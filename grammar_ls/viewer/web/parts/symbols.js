/** Symbols, productions and sets of tokens, as every tab shows them. */
/** @import { Context, Production } from "#viewer/shapes.js" */
import { chooseByArrows } from "#viewer/parts/controls.js";
import { button, classNames, element } from "#viewer/parts/elements.js";

/** @param {Context} context @param {string} name */
export function symbol(context, name) {
  const meaning = context.meaningOf(name);
  const title = meaning && `${name} = ${meaning}`;
  return element("span", { class: context.isNonterminal(name) ? "nonterminal" : "terminal", title }, name);
}

/** @template T @param {Production & {dot?: number}} production @param {(name: string) => T} show @param {T} mark */
function bodyParts({ body, dot }, show, mark) {
  const parts = body.map(show);
  if (dot !== undefined) parts.splice(dot, 0, mark);
  return parts;
}

/** @param {Production & {dot?: number}} production */
export function productionText(production) {
  return `${production.head} → ${bodyParts(production, String, "•").join(" ") || "ε"}`;
}

/** @param {Context} context @param {Production & {dot?: number}} production */
export function bodyOf(context, production) {
  const parts = bodyParts(production, (name) => symbol(context, name), element("span", { class: "dot" }, "•"));
  return parts.length ? parts.flatMap((part) => [" ", part]).slice(1) : ["ε"];
}

/** A production, or an item, that leads to its alternative. @param {Context} context @param {Production} production */
export function productionLink(context, production) {
  return button(
    { class: "production code", title: `Go to production ${production.number}` },
    () => context.showProduction(production.number),
    symbol(context, production.head),
    " → ",
    ...bodyOf(context, production),
  );
}

/** @param {Context} context @param {number} state @param {string} tab @param {string} [text] */
export function stateLink(context, state, tab, text = String(state)) {
  return button({ title: `Go to state ${state}` }, () => context.go({ tab }, { state }), text);
}

/** A symbol that leads to the Rule tab. @param {Context} context @param {string} name */
export function symbolLink(context, name) {
  const go = () => context.go({ tab: "rule", symbol: name }, {});
  return button({ class: "production code", title: "Show its rule and its uses" }, go, symbol(context, name));
}

/**
 * The first of many things, and the rest on demand.
 * @template T @param {T[]} things @param {number} limit @param {(thing: T) => Node} show
 */
export function shortList(things, limit, show) {
  const list = element("span", { class: "short-list", tabindex: -1 });
  /** @param {number} count */
  const fill = (count) => list.replaceChildren(...things.slice(0, count).flatMap((thing) => [show(thing), " "]));
  const showAll = () => {
    fill(Infinity);
    list.focus({ preventScroll: true });
  };
  const isLong = things.length > limit + 2;
  fill(isLong ? limit : Infinity);
  if (isLong) list.append(button({}, showAll, `+${things.length - limit} more`));
  return list;
}

/**
 * A long set shows its beginning, and the rest on demand. Tokens that clash come first then.
 * With `choose`, the tokens are buttons, and the set is one stop for the Tab key.
 * @param {string[]} tokens
 * @param {object} [options] @param {string[]} [options.clashing] @param {number} [options.limit]
 * @param {(token: string, chosen: HTMLElement) => void} [options.choose]
 * @param {string} [options.title] @param {boolean} [options.waitsForEnter]
 */
export function tokenSet(tokens, { clashing = [], limit = 16, choose, title, waitsForEnter } = {}) {
  const clashes = new Set(clashing);
  /** @param {string} name */
  const token = (name) => {
    const look = { class: classNames({ token: true, clash: clashes.has(name) }) };
    if (!choose) return [element("span", { ...look, title: clashes.has(name) && "In a conflict" }, name), " "];
    const attributes = { ...look, title, tabindex: name === tokens[0] ? 0 : -1 };
    const made = button(attributes, () => choose(name, made), name);
    return [made, " "];
  };
  const set = element("span", { class: "tokens code" });
  if (choose) chooseByArrows(set, waitsForEnter);
  if (!tokens.length) set.append(element("span", { class: "faint", title: "The empty set" }, "∅"));
  if (tokens.length <= limit + 2) {
    set.append(...tokens.flatMap(token));
    return set;
  }
  const showAll = () => {
    set.replaceChildren(...tokens.flatMap(token));
    set.tabIndex = -1;
    (set.querySelectorAll("button")[limit] ?? set).focus({ preventScroll: true });
  };
  const first = [...new Set([...clashing, ...tokens])].slice(0, limit);
  // Without its ε, a FIRST set would seem to say that the symbol is not nullable.
  if (tokens.at(-1) === "ε") first[limit - 1] = "ε";
  set.append(...first.flatMap(token), button({}, showAll, `+${tokens.length - limit} more`));
  return set;
}
