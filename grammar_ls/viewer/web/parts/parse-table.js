/** @import { Context, Entry, Format, Parser, Production, Table } from "#viewer/shapes.js" */
/** @import { GridModel } from "#viewer/parts/grid.js" */
import { button, classNames, element } from "#viewer/parts/elements.js";
import { countThatFits, entryText, leadsToState, namesProduction, verbOf, widthOf } from "#viewer/parts/entries.js";
import { ROW_HEADER } from "#viewer/parts/grid.js";
import { Latest } from "#viewer/parts/latest.js";
import { range } from "#viewer/parts/numbers.js";
import { PARSER_TITLES } from "#viewer/parts/parsers.js";
import { bodyOf, productionLink, productionText, stateLink, symbol } from "#viewer/parts/symbols.js";
import { Tiles } from "#viewer/parts/tiles.js";

const LINKED_COLUMNS = 10;
const MOST_COPIED_CELLS = 250_000;

/** One version of one parser's table, as the grid shows it. @implements {GridModel} */
export class ParseTable {
  #selections = new Latest();

  /**
   * @param {Context} context @param {Parser} parser @param {Table} table @param {boolean} conflictsOnly
   * @param {HTMLElement} details Where the selected cell is explained.
   */
  constructor(context, parser, table, conflictsOnly, details) {
    this.context = context;
    this.parser = parser;
    this.table = table;
    this.details = details;
    this.rows = conflictsOnly ? table.conflictRows : range(table.rowCount);
    this.columns = conflictsOnly ? table.conflictColumns : range(table.columns.length);
    this.conflictRows = new Set(table.conflictRows);
    this.query = { parser, conflictsOnly };
    this.tiles = new Tiles(context.source, this.query);
    this.load = this.tiles.load.bind(this.tiles);
    this.label = `${PARSER_TITLES[parser]} table`;
    this.rowCount = this.rows.length;
    this.rowHeaderWidth = table.rowNameWidth;
    this.widths = this.columns.map((column) => table.widths[column]);
    const actions = this.columns.filter((column) => column < table.firstGoto).length;
    this.groups = [
      { title: "ACTION", first: 0, count: actions },
      { title: "GOTO", first: actions, count: table.firstGoto && this.columns.length - actions },
    ].filter(({ count }) => count);
  }

  /** @param {number} row @param {number} column */
  #contents(row, column) {
    const found = this.tiles.at(row, column);
    const entries = found?.cells[this.columns[column]] ?? [];
    // Precedence can cut a state off. What clashes in such a state is no conflict.
    const isConflict = entries.length > 1 && this.conflictRows.has(this.rows[row]);
    return { name: found?.name ?? "", entries, isConflict, productions: found?.productions ?? {} };
  }

  /** @param {number} column */
  #isDivider(column) {
    return this.table.firstGoto > 0 && this.columns[column] === this.table.firstGoto;
  }

  /** @param {number} column */
  header(column) {
    if (column === ROW_HEADER) return element("div", { class: "faint" }, this.table.corner);
    const name = this.table.columns[this.columns[column]];
    const attributes = { title: name, class: classNames({ divider: this.#isDivider(column) }) };
    return element("div", attributes, symbol(this.context, name));
  }

  /** @param {number} row @param {number} column @param {number} loadedColumn */
  cell(row, column, loadedColumn) {
    if (column === ROW_HEADER) {
      const isLl1 = this.parser === "ll1";
      const name = isLl1 ? this.#contents(row, loadedColumn).name : String(this.rows[row]);
      const attributes = {
        title: isLl1 ? name : `Show the items of state ${name}`,
        class: classNames({ "has-conflict": this.conflictRows.has(this.rows[row]), filled: !isLl1 }),
      };
      return element("div", attributes, isLl1 ? symbol(this.context, name) : name);
    }
    const { entries, isConflict, productions } = this.#contents(row, column);
    const marks = { conflict: isConflict, divider: this.#isDivider(column), filled: entries.length };
    const width = this.widths[column];
    const isSpeltOut = this.#isSpeltOut(entries, productions, width);
    const shown = entries.slice(0, countThatFits(entries, width));
    const parts = shown.map((entry, index) => this.#entry(entry, index, productions[entry.number], isSpeltOut));
    const hidden = entries.length - shown.length;
    const title = `Click to see all ${entries.length} entries`;
    if (hidden) parts.push(element("span", { class: "more", title }, `+${hidden}`));
    return element("div", { class: classNames(marks) }, ...parts);
  }

  /**
   * A lone body may be cut short. Several would squeeze each other's numbers out.
   * @param {Entry[]} entries @param {Record<number, Production>} productions @param {number} width
   */
  #isSpeltOut(entries, productions, width) {
    if (!this.table.isSpeltOut) return false;
    const texts = entries.map((entry) => `${entryText(entry)} ${productions[entry.number].body.join(" ") || "ε"}`);
    return texts.length === 1 || widthOf(texts) <= width;
  }

  /** @param {Entry} entry @param {number} index @param {Production | undefined} production @param {boolean} isSpeltOut */
  #entry(entry, index, production, isSpeltOut) {
    const named = namesProduction(entry) ? production : undefined;
    const title = `${verbOf(entry)} ${named ? productionText(named) : leadsToState(entry) ? entry.number : ""}`;
    const parts =
      named && isSpeltOut
        ? [element("span", { class: "faint" }, entryText(entry)), " ", ...bodyOf(this.context, named)]
        : [entryText(entry)];
    return element("span", { class: `entry ${entry.kind}`, title, "data-index": index }, ...parts);
  }

  /** @param {number} row @param {number} column @param {Element} [clicked] */
  activate(row, column, clicked) {
    if (column === ROW_HEADER) {
      if (this.parser !== "ll1") this.context.go({ tab: "states" }, { state: this.rows[row] });
      return;
    }
    // The click has selected the cell, so the details list all its entries.
    if (clicked?.closest(".more")) return;
    const { entries } = this.#contents(row, column);
    const index = clicked?.closest(".entry")?.getAttribute("data-index");
    // A conflict as a whole leads to its alternative. Its shift would take the view away from it.
    const entry = index ? entries[Number(index)] : entries.at(-1);
    if (entry && leadsToState(entry)) this.context.go({}, { state: entry.number });
    // Without an editor a production is in another tab, and a click should not leave the table.
    else if (entry && (this.context.source.reveal || !clicked)) this.context.showProduction(entry.number);
  }

  /** @param {number} row @param {number} column */
  select(row, column) {
    const isLatest = this.#selections.begin();
    const explain = async () => {
      const lines = column === ROW_HEADER ? await this.#rowDetails(row) : this.#cellDetails(row, column);
      if (isLatest()) this.details.replaceChildren(...lines);
    };
    this.context.attempt(explain());
  }

  /** The kernel of a state, and a way to the few filled cells of a long row. @param {number} row */
  async #rowDetails(row) {
    const { context, table } = this;
    const query = { parser: this.parser, start: this.rows[row], count: 1 };
    const [{ rows }, states] = await Promise.all([
      context.source.ask("cells", query),
      this.parser === "ll1" ? [] : context.source.ask("states", query),
    ]);
    if (!rows.length) return [];
    const filled = Object.keys(rows[0].cells).map(Number);
    const links = filled.slice(0, LINKED_COLUMNS).map((column) => {
      const show = () => context.go({}, { cell: { row: query.start, column } });
      return button({ class: "link code" }, show, table.columns[column]);
    });
    const heading = element(
      "div",
      { class: "filled-columns" },
      this.#rowName(row, rows[0].name),
      filled.length ? " has entries under " : " has no entries.",
      ...links,
      filled.length > links.length && `and ${filled.length - links.length} more`,
    );
    const kernel = states.flatMap(({ items, kernelCount }) => items.slice(0, kernelCount));
    return [heading, ...kernel.map((item) => element("div", {}, productionLink(context, item)))];
  }

  /** @param {number} row @param {string} name */
  #rowName(row, name) {
    return this.parser === "ll1"
      ? element("span", { class: "code" }, symbol(this.context, name))
      : stateLink(this.context, this.rows[row], "states", `State ${name}`);
  }

  /** @param {number} row @param {number} column */
  #cellDetails(row, column) {
    const { context } = this;
    const { name, entries, isConflict, productions } = this.#contents(row, column);
    const isGoto = this.table.firstGoto > 0 && this.columns[column] >= this.table.firstGoto;
    const heading = element(
      "div",
      {},
      isConflict && element("span", { class: "bad" }, "Conflict. "),
      this.#rowName(row, name),
      isGoto ? ", after " : ", on ",
      element("span", { class: "code" }, symbol(context, this.table.columns[this.columns[column]])),
      entries.length ? ":" : isGoto ? ": this cannot happen." : ": a syntax error.",
    );
    const lines = entries.map((entry, index) =>
      element(
        "div",
        {},
        `${index ? "or " : ""}${verbOf(entry)} `,
        leadsToState(entry)
          ? stateLink(context, entry.number, "table")
          : entry.kind !== "accept" && productionLink(context, productions[entry.number]),
      ),
    );
    return [heading, ...lines];
  }

  /** Rows with their header, as a table for the clipboard. @returns {Format} */
  asRows(start = 0, count = this.rowCount) {
    const make = async () => {
      if (count * this.columns.length > MOST_COPIED_CELLS)
        throw new Error("This table is too large to copy. Save it as CSV.");
      const { rows, productions } = await this.context.source.ask("cells", { ...this.query, start, count });
      /** @param {Entry} entry */
      const text = (entry) => (this.table.isSpeltOut ? productionText(productions[entry.number]) : entryText(entry));
      return [
        [this.table.corner, ...this.columns.map((column) => this.table.columns[column])],
        ...rows.map(({ name, cells }) => [
          name,
          ...this.columns.map((column) => (cells[column] ?? []).map(text).join(", ")),
        ]),
      ];
    };
    return { title: "Table", kind: "rows", make };
  }

  /** @param {number} first @param {number} count */
  copy(first, count) {
    this.context.copy(this.asRows(first, count));
  }

  legend() {
    const meaning =
      this.parser === "ll1"
        ? "A cell holds the production to expand by, when its column's token comes next."
        : "s4: shift and go to state 4. r2: reduce by production 2. acc: accept.";
    const use = "Click a cell to see what it means, or move with the arrow keys. Enter follows an entry.";
    return [meaning, use].map((text) => element("div", { class: "faint" }, text));
  }
}
