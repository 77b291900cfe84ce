/** @import { Board, Writing } from "#viewer/shapes.js" */
import { classNames, element } from "#viewer/parts/elements.js";

const LONGEST_TEXT = 160;

/** A board as it is after a step. A row appears with its first text, and what the step writes has a frame. */
export class BoardView {
  #table = element("table", { class: "list board code" });
  element = element("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": "Board" }, this.#table);

  /** @param {Board} board @param {number} index */
  show({ title, header, given, steps, holdsEntries }, index) {
    /** @type {HTMLTableRowElement[]} */
    const rows = [];
    const newRow = () =>
      element("tr", {}, ...header.map((_, column) => (column ? element("td") : element("th", { scope: "row" }))));
    /** @param {Writing} writing @param {boolean} isNew */
    const write = ([row, column, text, isErased], isNew) => {
      const cell = (rows[row] ??= newRow()).cells[column];
      const short = text.length > LONGEST_TEXT ? `${text.slice(0, text.lastIndexOf(" ", LONGEST_TEXT))} …` : text;
      const written = element(isErased ? "del" : "span", { class: classNames({ new: isNew }) }, short);
      if (isErased) [...cell.children].find((each) => each.textContent === text)?.replaceWith(written);
      else cell.append(written, " ");
      cell.classList.toggle("conflict", holdsEntries && cell.querySelectorAll("span").length > 1);
    };
    for (const writing of given) write(writing, false);
    steps.slice(0, index + 1).forEach(({ writings }, step) => writings.forEach((each) => write(each, step === index)));
    const { sourceRow } = steps[index];
    if (sourceRow !== null) rows[sourceRow]?.classList.add("marked");
    const head = element("tr", {}, ...header.map((text) => element("th", { scope: "col" }, text)));
    this.#table.ariaLabel = title;
    this.#table.classList.toggle("entries", holdsEntries);
    this.#table.replaceChildren(element("thead", {}, head), element("tbody", {}, ...rows.filter(Boolean)));
    const newest = this.#table.querySelector(".new") ?? (holdsEntries ? rows.at(-1) : undefined);
    newest?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}
