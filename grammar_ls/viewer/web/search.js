/** @import { Context } from "#viewer/shapes.js" */
import { element } from "#viewer/parts/elements.js";
import { Latest } from "#viewer/parts/latest.js";
import { symbol } from "#viewer/parts/symbols.js";

const LISTED = 12;

/** The names that hold the text: an equal one first, then those that start with it. @param {string[]} names @param {string} text */
function matching(names, text) {
  const lower = text.toLowerCase();
  /** @param {string} name */
  const rank = (name) =>
    name === text ? 0 : name.toLowerCase() === lower ? 1 : name.toLowerCase().startsWith(lower) ? 2 : 3;
  return names.filter((name) => name.toLowerCase().includes(lower)).sort((one, other) => rank(one) - rank(other));
}

/** A field that finds symbols by their names, and states by their numbers. */
export class Search {
  #list = element("ul", { id: "found", role: "listbox", "aria-label": "Found", hidden: true });
  #field = element("input", {
    role: "combobox",
    placeholder: "Find symbol or state",
    title: "Ctrl+F",
    spellcheck: "false",
    "aria-label": "Find a symbol or a state",
    "aria-controls": "found",
    "aria-expanded": "false",
  });
  element = element("div", { class: "search" }, this.#field, this.#list);
  /** A number is a state. @type {(number | string)[]} */
  #found = [];
  #index = 0;
  #searches = new Latest();
  /** @type {Promise<void>} */
  #searching = Promise.resolve();
  /** Gets the focus back after `Escape`. @type {Element | null} */
  #origin = null;
  #context;
  #show;

  /** @param {Context} context @param {(found: number | string) => void} show */
  constructor(context, show) {
    this.#context = context;
    this.#show = show;
    const search = () => context.attempt((this.#searching = this.#search()));
    this.#field.addEventListener("input", search);
    this.#field.addEventListener("focus", search);
    this.#field.addEventListener("blur", () => this.#close());
    this.#field.addEventListener("keydown", (event) => this.#onFieldKey(event));
    // The field must keep the focus, or the list would close before the click.
    this.#list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  /** For a key anywhere in the viewer. @param {KeyboardEvent} event */
  onKey(event) {
    if (event.key !== "f" || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    event.preventDefault();
    if (document.activeElement !== this.#field) this.#origin = document.activeElement;
    this.#field.focus();
    this.#field.select();
  }

  /** @param {KeyboardEvent} event */
  #onFieldKey(event) {
    if (event.key === "ArrowDown") this.#select(this.#index + 1);
    else if (event.key === "ArrowUp") this.#select(this.#index - 1);
    else if (event.key === "Enter") void this.#searching.then(() => this.#choose(this.#found[this.#index]));
    else if (event.key === "Escape") {
      this.#close();
      if (this.#origin instanceof HTMLElement) this.#origin.focus();
    } else return;
    event.preventDefault();
  }

  async #search() {
    const isLatest = this.#searches.begin();
    const text = this.#field.value.trim();
    this.#found = [];
    if (!text) return this.#close();
    const { terminals, nonterminals } = this.#context.overview();
    const symbols = matching([...nonterminals.slice(1), ...terminals], text);
    const state = Number(/^(?:state|s|i)?\s*(\d+)$/i.exec(text.replaceAll(",", ""))?.[1]);
    const table = state >= 0 && (await this.#context.source.ask("table", { parser: this.#context.lrParser() }));
    if (!isLatest()) return;
    const states = table && state < table.rowCount ? [state] : [];
    const all = symbols[0] === text && !/^\d/.test(text) ? [...symbols, ...states] : [...states, ...symbols];
    this.#found = all.slice(0, LISTED);
    const none = table ? `The states go from 0 to ${table.rowCount - 1}.` : "No symbol has that in its name.";
    const remark = all.length > LISTED ? `and ${all.length - LISTED} more` : !all.length && none;
    this.#list.replaceChildren(...this.#found.map((found, index) => this.#option(found, index)));
    if (remark) this.#list.append(element("li", { class: "faint", role: "option", "aria-disabled": true }, remark));
    this.#list.hidden = false;
    this.#field.ariaExpanded = "true";
    this.#select(0);
  }

  /** @param {number | string} found @param {number} index */
  #option(found, index) {
    const option = element("li", { id: `found-${index}`, role: "option" });
    if (typeof found === "number") option.append(`State ${found}`);
    else {
      const kind = this.#context.isNonterminal(found) ? "nonterminal" : "terminal";
      option.append(
        element("span", { class: "code" }, symbol(this.#context, found)),
        " ",
        element("span", { class: "faint" }, kind),
      );
    }
    option.addEventListener("click", () => this.#choose(found));
    return option;
  }

  /** @param {number} index */
  #select(index) {
    this.#index = (index + this.#found.length) % this.#found.length;
    [...this.#list.children].forEach((option, each) => (option.ariaSelected = String(each === this.#index)));
    this.#field.setAttribute("aria-activedescendant", `found-${this.#index}`);
  }

  /** @param {number | string | undefined} found */
  #choose(found) {
    if (found === undefined) return;
    this.#close();
    this.#show(found);
  }

  #close() {
    this.#searches.begin();
    this.#list.hidden = true;
    this.#field.ariaExpanded = "false";
  }
}
