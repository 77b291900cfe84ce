/** @import { Context } from "#viewer/shapes.js" */
import { element } from "#viewer/parts/elements.js";
import { range } from "#viewer/parts/numbers.js";

const MARGIN = 400;

/**
 * @typedef {object} Contents
 * @property {number} count
 * @property {(start: number, count: number) => Promise<HTMLTableRowElement[]>} load
 */

/** A table with rows of any height, which are fetched a page at a time as they come near the view. */
export class PagedList {
  #table;
  /** @type {HTMLTableSectionElement[]} */
  #pages = [];
  /** The pages that have, or are getting, the rows of the present contents. @type {Map<Element, Promise<void>>} */
  #loads = new Map();
  /** @type {Contents} */
  #contents = { count: 0, load: async () => [] };
  /** The index of the row that was last shown. @type {number | undefined} */
  marked;
  #observer;
  #pageSize;
  #rowHeight;

  /**
   * @param {Context} context
   * @param {{label: string, headers: string[], pageSize: number, rowHeight: number}} look `rowHeight` is a guess.
   */
  constructor(context, { label, headers, pageSize, rowHeight }) {
    this.#pageSize = pageSize;
    this.#rowHeight = rowHeight;
    const header = element("tr", {}, ...headers.map((text) => element("th", { scope: "col" }, text)));
    this.#table = element("table", { class: "list", "aria-label": label }, element("thead", {}, header));
    this.element = element("div", { class: "scroller", tabindex: 0 }, this.#table);
    this.#observer = new IntersectionObserver(
      (entries) => {
        if (entries.some((entry) => entry.isIntersecting)) context.attempt(this.#loadNear());
      },
      { root: this.element, rootMargin: `${MARGIN}px` },
    );
  }

  /** Old rows stay until the new ones are there, so nothing flickers or scrolls. @param {Contents} contents */
  async update(contents) {
    this.#contents = contents;
    this.#loads = new Map();
    const pageCount = Math.ceil(contents.count / this.#pageSize);
    for (const page of this.#pages.splice(pageCount)) {
      this.#observer.unobserve(page);
      page.remove();
    }
    for (const index of range(pageCount).slice(this.#pages.length)) {
      const gap = element("td");
      gap.style.height = `${Math.min(this.#pageSize, contents.count - index * this.#pageSize) * this.#rowHeight}px`;
      const page = this.#table.appendChild(element("tbody", {}, element("tr", { "aria-hidden": true }, gap)));
      this.#pages.push(page);
      this.#observer.observe(page);
    }
    await this.#loadNear();
  }

  /** Scrolls to a row, marks it and gives it the focus. @param {number} index */
  async show(index) {
    const page = this.#pages[Math.floor(index / this.#pageSize)];
    if (!page) return;
    await this.#load(page);
    const row = page.rows[index % this.#pageSize];
    if (!row) return;
    this.#table.querySelector(".marked")?.classList.remove("marked");
    row.classList.add("marked");
    this.marked = index;
    row.tabIndex = -1;
    row.focus({ preventScroll: true });
    this.element.scrollTop = row.offsetTop - (this.#table.tHead?.offsetHeight ?? 0);
  }

  async #loadNear() {
    const { scrollTop, clientHeight } = this.element;
    if (!clientHeight) return;
    const near = this.#pages.filter(
      (page) =>
        page.offsetTop <= scrollTop + clientHeight + MARGIN && page.offsetTop + page.offsetHeight >= scrollTop - MARGIN,
    );
    await Promise.all(near.map((page) => this.#load(page)));
  }

  /** @param {HTMLTableSectionElement} page */
  #load(page) {
    const loads = this.#loads;
    const load =
      loads.get(page) ??
      this.#contents.load(this.#pages.indexOf(page) * this.#pageSize, this.#pageSize).then((rows) => {
        if (loads === this.#loads) this.#keepingPlace(page, () => page.replaceChildren(...rows));
      });
    loads.set(page, load);
    return load;
  }

  /** Rows that change their height must not move those in view. @param {Element} page @param {() => void} change */
  #keepingPlace(page, change) {
    const top = this.element.scrollTop + (this.#table.tHead?.offsetHeight ?? 0) + 1;
    const first = this.#pages.find((each) => each.offsetTop + each.offsetHeight > top);
    const anchor =
      first === page ? first : [...(first?.rows ?? [])].find((row) => row.offsetTop + row.offsetHeight > top);
    const distance = (anchor?.offsetTop ?? 0) - this.element.scrollTop;
    change();
    if (anchor) this.element.scrollTop = anchor.offsetTop - distance;
  }
}
