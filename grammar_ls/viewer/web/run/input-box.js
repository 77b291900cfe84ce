/** @import { Run } from "#viewer/shapes.js" */
import { classNames, element } from "#viewer/parts/elements.js";

/** A text area cannot hold marks, so they are on a copy of its text behind it. The copy also gives it its height. */
export class InputBox {
  #copy = element("div", { "aria-hidden": true });
  #area = element("textarea", { rows: 1, spellcheck: "false", "aria-label": "Input", placeholder: "Type a sentence" });
  element = element("div", { class: "input-box code" }, element("div", {}, this.#copy, this.#area));

  /** @param {(text: string) => void} onChange */
  constructor(onChange) {
    this.#area.addEventListener("input", () => {
      this.mark([]);
      onChange(this.#area.value);
    });
  }

  /** @param {string} text */
  show(text) {
    if (text === this.#area.value) return;
    this.#area.value = text;
    this.mark([]);
  }

  /** @param {Run["errors"]} errors In the order of the text. */
  mark(errors) {
    const text = this.#area.value;
    const parts = [];
    let done = 0;
    for (const { span } of errors) {
      const [start, end] = span.map((offset) => Math.max(offset, done));
      const marked = element("mark", { class: classNames({ missing: start === text.length }) }, text.slice(start, end));
      parts.push(text.slice(done, start), marked);
      done = end;
    }
    this.#copy.replaceChildren(...parts, `${text.slice(done)} `);
    this.#area.ariaInvalid = String(errors.length > 0);
  }

  /** Types a token at the cursor. @param {string} text @param {string} gap What parts two tokens. */
  insert(text, gap) {
    const area = this.#area;
    const before = /\S$/.test(area.value.slice(0, area.selectionStart)) ? gap : "";
    const after = /^\S/.test(area.value.slice(area.selectionEnd)) ? gap : "";
    area.setRangeText(before + text + after, area.selectionStart, area.selectionEnd, "end");
    area.dispatchEvent(new Event("input"));
  }

  /** @param {[number, number]} span */
  select(span) {
    this.#area.focus();
    this.#area.setSelectionRange(...span);
  }
}
