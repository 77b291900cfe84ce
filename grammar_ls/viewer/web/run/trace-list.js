/** @import { Trace } from "#viewer/shapes.js" */
import { classNames, element } from "#viewer/parts/elements.js";

/** The rows of a trace, of which one is marked. */
export class TraceList {
  #head = element("thead");
  #body = element("tbody");
  element = element(
    "div",
    { class: "scroller", tabindex: 0, role: "group", "aria-label": "Steps" },
    element("table", { class: "list trace" }, this.#head, this.#body),
  );

  /** @param {(row: number) => void} choose */
  constructor(choose) {
    this.#body.addEventListener("click", ({ target }) => {
      const row = target instanceof Element && target.closest("tr");
      if (row) choose(row.sectionRowIndex);
    });
  }

  /** @param {Trace} trace @param {boolean} hasStates */
  load({ rows }, hasStates) {
    const headers = [...(hasStates ? ["States"] : []), "Stack", "Input", "Action"];
    this.#head.replaceChildren(element("tr", {}, ...headers.map((text) => element("th", { scope: "col" }, text))));
    const lines = rows.map(({ states, stack, input, action, isError }) =>
      element(
        "tr",
        { class: "code" },
        hasStates && element("td", { class: "faint" }, states),
        element("td", {}, stack),
        element("td", {}, input),
        element("td", { class: classNames({ bad: isError }) }, action),
      ),
    );
    this.#body.replaceChildren(...lines);
  }

  /** @param {number} index */
  mark(index) {
    const row = this.#body.rows[index];
    this.#body.querySelector(".marked")?.classList.remove("marked");
    row.classList.add("marked");
    const least = row.offsetTop + 2 * row.offsetHeight - this.element.clientHeight;
    this.element.scrollTop = Math.min(Math.max(this.element.scrollTop, least), row.offsetTop - this.#head.offsetHeight);
  }
}
