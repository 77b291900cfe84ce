import { element } from "#viewer/parts/elements.js";
import { Latest } from "#viewer/parts/latest.js";
import { clamp } from "#viewer/parts/numbers.js";

const ROW_HEIGHT = 24;
const CELL_PADDING = 17;
const SPARE_ROWS = 6;
const SPARE_PIXELS = 150;
export const ROW_HEADER = -1;

let gridCount = 0;

/**
 * What a grid shows. Widths count characters.
 * @typedef {object} GridModel
 * @property {string} label
 * @property {number} rowCount
 * @property {number} rowHeaderWidth
 * @property {number[]} widths
 * @property {{title: string, first: number, count: number}[]} groups Titles above runs of columns.
 * @property {(rows: [number, number], columns: [number, number]) => Promise<void>} load
 * @property {(column: number) => HTMLElement} header
 * @property {(row: number, column: number, loadedColumn: number) => HTMLElement} cell
 * @property {(row: number, column: number) => void} select
 * @property {(row: number, column: number, clicked?: Element) => void} activate
 * @property {(first: number, count: number) => void} copy Puts these rows on the clipboard.
 */

/** A table of any size with sticky headers, of which only the cells in view exist. The arrow keys move in it. */
export class Grid {
  #head = element("div", { class: "grid-head", role: "rowgroup" });
  #body = element("div", { class: "grid-body", role: "rowgroup" });
  #ruler = element("span", { class: "ruler", "aria-hidden": true }, "0".repeat(100));
  element = element("div", { class: "grid code", role: "grid", tabindex: 0 }, this.#ruler, this.#head, this.#body);
  /** @type {GridModel | undefined} */
  #model;
  /** The left edge of each column, and then the right edge of the last. @type {number[]} */
  #edges = [];
  /** @type {{row: number, column: number} | undefined} */
  selection;
  #selectedId = `selected-cell-${++gridCount}`;
  #drawn = "";
  #updates = new Latest();

  /** @param {(work: Promise<unknown>) => void} attempt */
  constructor(attempt) {
    this.attempt = attempt;
    const follow = () => attempt(this.#follow());
    this.element.addEventListener("scroll", follow);
    new ResizeObserver(follow).observe(this.element);
    this.element.addEventListener("click", (event) => this.#onClick(event));
    this.element.addEventListener("keydown", (event) => this.#onKey(event));
    document.addEventListener("copy", (event) => this.#onCopy(event));
  }

  /** The old cells stay until the new ones are there. @param {GridModel} model @param {boolean} keepsPlace */
  async update(model, keepsPlace) {
    const isLatest = this.#updates.begin();
    const character = this.#ruler.getBoundingClientRect().width / 100;
    /** @param {number} width */
    const pixels = (width) => Math.ceil(Math.max(width, 2) * character) + CELL_PADDING;
    const edges = [pixels(model.rowHeaderWidth)];
    for (const width of model.widths) edges.push(edges[edges.length - 1] + pixels(width));
    const { scrollTop, scrollLeft } = keepsPlace ? this.element : { scrollTop: 0, scrollLeft: 0 };
    await model.load(...this.#inView(model, edges, scrollTop, scrollLeft));
    if (!isLatest()) return;
    this.#model = model;
    this.#edges = edges;
    const { row = Infinity, column = Infinity } = this.selection ?? {};
    if (!keepsPlace || row >= model.rowCount || column >= model.widths.length) this.selection = undefined;
    this.element.ariaLabel = model.label;
    this.element.ariaRowCount = String(model.rowCount + 1);
    this.element.ariaColCount = String(model.widths.length + 1);
    this.#head.style.width = this.#body.style.width = `${edges[edges.length - 1]}px`;
    this.#body.style.height = `${model.rowCount * ROW_HEIGHT}px`;
    if (!keepsPlace) this.element.scrollTo(0, 0);
    await this.#follow(true);
    if (this.selection) model.select(this.selection.row, this.selection.column);
  }

  /** Scrolls to a cell and highlights it. @param {number} row @param {number} column */
  async highlight(row, column) {
    const model = this.#model;
    if (!model) return;
    const selection = {
      row: clamp(row, 0, model.rowCount - 1),
      column: clamp(column, ROW_HEADER, model.widths.length - 1),
    };
    this.selection = selection;
    const view = this.element;
    const height = view.clientHeight - this.#head.offsetHeight;
    const top = selection.row * ROW_HEIGHT;
    const nearest = clamp(view.scrollTop, top + ROW_HEIGHT - height, top);
    view.scrollTop = Math.abs(nearest - view.scrollTop) > height ? top - height / 3 : nearest;
    if (selection.column !== ROW_HEADER) {
      const [left, right] = this.#edges.slice(selection.column);
      view.scrollLeft = Math.min(Math.max(view.scrollLeft, right - view.clientWidth), left - this.#edges[0]);
    }
    await this.#follow(true);
    if (selection === this.selection) this.#model?.select(selection.row, selection.column);
  }

  async unselect() {
    this.selection = undefined;
    await this.#follow(true);
  }

  /**
   * @param {GridModel} model @param {number[]} edges @param {number} top @param {number} left
   * @returns {[[number, number], [number, number]]}
   */
  #inView(model, edges, top = this.element.scrollTop, left = this.element.scrollLeft) {
    /** @param {number} y */
    const rowAt = (y) => clamp(Math.floor(y / ROW_HEIGHT), 0, model.rowCount - 1);
    /** @param {number} x */
    const columnAt = (x) =>
      clamp(
        edges.findLastIndex((edge) => edge <= x),
        0,
        model.widths.length - 1,
      );
    const spare = SPARE_ROWS * ROW_HEIGHT;
    return [
      [rowAt(top - spare), rowAt(top + this.element.clientHeight + spare)],
      [columnAt(left - SPARE_PIXELS), columnAt(left + this.element.clientWidth + SPARE_PIXELS)],
    ];
  }

  async #follow(hasChanged = false) {
    const model = this.#model;
    if (!model || !this.element.clientHeight) return;
    const view = this.#inView(model, this.#edges);
    if (!hasChanged && String(view) === this.#drawn) return;
    this.#drawn = String(view);
    const loading = model.load(...view);
    this.#draw(model, ...view);
    await loading;
    if (model === this.#model && String(view) === this.#drawn) this.#draw(model, ...view);
  }

  /** @param {GridModel} model @param {[number, number]} rows @param {[number, number]} columns */
  #draw(model, [top, bottom], [left, right]) {
    const edges = this.#edges;
    /** @param {HTMLElement} cell @param {number} column */
    const placed = (cell, column, count = 1) => {
      cell.classList.add("cell", column === ROW_HEADER ? "row-header" : "floating");
      cell.style.left = `${edges[column] ?? 0}px`;
      cell.style.width = `${edges[column + count] - (edges[column] ?? 0)}px`;
      return cell;
    };
    const columns = [ROW_HEADER];
    for (let column = left; column <= right; column++) columns.push(column);
    const titles = model.groups.map(({ title, first, count }) => {
      const text = element("span", {}, title);
      text.style.left = `${edges[0] + 8}px`;
      return placed(element("div", { class: first ? "group divider" : "group" }, text), first, count);
    });
    const headers = columns.map((column) => {
      const header = placed(model.header(column), column);
      header.classList.toggle("in-line", column === this.selection?.column && column !== ROW_HEADER);
      return Object.assign(header, { role: "columnheader", ariaColIndex: String(column + 2) });
    });
    const corner = placed(element("div"), ROW_HEADER);
    this.#head.replaceChildren(
      ...(titles.length ? [element("div", { class: "row", "aria-hidden": true }, corner, ...titles)] : []),
      element("div", { class: "row", role: "row", "aria-rowindex": 1 }, ...headers),
    );
    this.element.removeAttribute("aria-activedescendant");
    const rows = [];
    for (let row = top; row <= bottom; row++) {
      const line = element("div", { class: "row", role: "row", "aria-rowindex": row + 2 });
      line.classList.toggle("in-line", row === this.selection?.row);
      line.style.top = `${row * ROW_HEIGHT}px`;
      for (const column of columns) {
        const cell = line.appendChild(placed(model.cell(row, column, left), column));
        cell.role = column === ROW_HEADER ? "rowheader" : "gridcell";
        cell.ariaColIndex = String(column + 2);
        if (row === this.selection?.row && column === this.selection.column) {
          cell.ariaSelected = "true";
          this.element.setAttribute("aria-activedescendant", (cell.id = this.#selectedId));
        }
      }
      rows.push(line);
    }
    this.#body.replaceChildren(...rows);
  }

  /** @param {MouseEvent} event */
  #onClick({ target }) {
    const cell = target instanceof Element && target.closest(".grid-body .cell");
    if (!cell) return;
    const row = Number(cell.parentElement?.ariaRowIndex) - 2;
    const column = Number(cell.ariaColIndex) - 2;
    this.attempt(this.highlight(row, column));
    this.#model?.activate(row, column, target);
  }

  /** The browser would give one cell a line, and only those that are drawn. @param {Event} event */
  #onCopy(event) {
    const selection = getSelection();
    const isSelected = selection && !selection.isCollapsed && selection.containsNode(this.element, true);
    const hasFocus = document.activeElement === this.element;
    if (!this.#model || this.element.closest("[inert], [hidden]") || !(isSelected || hasFocus)) return;
    event.preventDefault();
    const [first, last] = [selection?.anchorNode, selection?.focusNode]
      .map((node) => (node instanceof Element ? node : node?.parentElement)?.closest(".grid-body .row"))
      .map((row) => Number(row?.ariaRowIndex) - 2)
      .sort((one, other) => one - other);
    if (isSelected && first <= last) this.#model.copy(first, last - first + 1);
    else this.#model.copy(0, this.#model.rowCount);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const { row, column } = this.selection ?? { row: 0, column: ROW_HEADER };
    const page = Math.floor(this.element.clientHeight / ROW_HEIGHT) - 3;
    const isFar = event.ctrlKey || event.metaKey;
    /** @type {Record<string, [number, number] | undefined>} */
    const moves = {
      ArrowUp: [row - 1, column],
      ArrowDown: [this.selection ? row + 1 : 0, column],
      ArrowLeft: [row, column - 1],
      ArrowRight: [row, column + 1],
      PageUp: [row - page, column],
      PageDown: [row + page, column],
      Home: isFar ? [0, 0] : [row, 0],
      End: isFar ? [Infinity, Infinity] : [row, Infinity],
    };
    const move = moves[event.key];
    if (move) this.attempt(this.highlight(...move));
    else if (event.key === "Enter" && this.selection) this.#model?.activate(row, column);
    else return;
    event.preventDefault();
  }
}
