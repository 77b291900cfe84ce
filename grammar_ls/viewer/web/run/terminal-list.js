/** @import { Sample } from "#viewer/shapes.js" */
import { element } from "#viewer/parts/elements.js";
import { tokenSet } from "#viewer/parts/symbols.js";

const LISTED = 16;

/** The terminals below the input. A click types one. */
export class TerminalList {
  element = element("div", { class: "terminals" });
  #listed = "";
  #insert;

  /** @param {(text: string, gap: string) => void} insert */
  constructor(insert) {
    this.#insert = insert;
  }

  /** An equal list is not made again, so that it keeps the focus. @param {Sample} sample */
  show({ terminals, gap }) {
    const listed = JSON.stringify([terminals, gap]);
    if (listed === this.#listed) return;
    this.#listed = listed;
    const texts = new Map(terminals.map(({ name, text }) => [name, text]));
    /** @param {string} name */
    const choose = (name) => this.#insert(texts.get(name) ?? name, gap);
    const set = tokenSet([...texts.keys()], { limit: LISTED, choose, title: "Type it", waitsForEnter: true });
    this.element.replaceChildren(element("span", { class: "faint" }, "Terminals: "), set);
  }
}
