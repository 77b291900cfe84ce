/** @import { Context, Parser, Production, Table, TabKind, Target } from "../shapes.js" */
/** @import { Entry } from "../parts/entries.js" */
/** @import { GridModel } from "../parts/grid.js" */
import { conflictFilter, stateField } from "../parts/controls.js";
import { classNames, element } from "../parts/elements.js";
import { leadsToState, readEntry, verbOf } from "../parts/entries.js";
import { Grid, ROW_HEADER } from "../parts/grid.js";
import { Latest } from "../parts/latest.js";
import { counted, range } from "../parts/numbers.js";
import { PARSER_TITLES } from "../parts/parsers.js";
import { bodyOf, productionLink, productionText, stateLink, symbol } from "../parts/symbols.js";
import { Tiles } from "../parts/tiles.js";

/** One version of one parser's table, as the grid shows it. @implements {GridModel} */
class ParseTable {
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
    this.tiles = new Tiles(context.source, { parser, conflictsOnly });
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
    const entries = (found?.cells[this.columns[column]] ?? []).map((text) => readEntry(text, this.parser));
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
    const parts = entries.map((entry, index) => this.#entry(entry, index, productions[entry.number]));
    return element("div", { class: classNames(marks) }, ...parts);
  }

  /** @param {Entry} entry @param {number} index @param {Production | undefined} production */
  #entry(entry, index, production) {
    const named = entry.kind === "reduce" || entry.kind === "expand" ? production : undefined;
    const title = `${verbOf(entry)} ${named ? productionText(named) : leadsToState(entry) ? entry.number : ""}`;
    const parts =
      named && this.table.isSpeltOut
        ? [element("span", { class: "faint" }, entry.text), " ", ...bodyOf(this.context, named)]
        : [entry.text];
    return element("span", { class: `entry ${entry.kind}`, title, "data-index": index }, ...parts);
  }

  /** @param {number} row @param {number} column @param {Element} [clicked] */
  activate(row, column, clicked) {
    if (column === ROW_HEADER) {
      if (this.parser !== "ll1") this.context.go({ tab: "states" }, { state: this.rows[row] });
      return;
    }
    const { entries } = this.#contents(row, column);
    const index = clicked?.closest(".entry")?.getAttribute("data-index");
    // A conflict as a whole leads to its alternative. Its shift would take the view away from it.
    const entry = index ? entries[Number(index)] : entries.at(-1);
    if (entry && leadsToState(entry)) this.context.go({}, { state: entry.number });
    else if (entry) this.context.showProduction(entry.number);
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

  /** @param {number} row */
  async #rowDetails(row) {
    if (this.parser === "ll1") return this.legend();
    const [state] = await this.context.source.ask("states", { parser: this.parser, start: this.rows[row], count: 1 });
    if (!state) return [];
    return [
      element("div", {}, stateLink(this.context, state.number, "states", `State ${state.number}`)),
      ...state.items.slice(0, state.kernelCount).map((item) => element("div", {}, productionLink(this.context, item))),
    ];
  }

  /** @param {number} row @param {number} column */
  #cellDetails(row, column) {
    const { context } = this;
    const { name, entries, isConflict, productions } = this.#contents(row, column);
    const isGoto = this.table.firstGoto > 0 && this.columns[column] >= this.table.firstGoto;
    /** @param {string} text */
    const code = (text) => element("span", { class: "code" }, symbol(context, text));
    const heading = element(
      "div",
      {},
      isConflict && element("span", { class: "bad" }, "Conflict. "),
      this.parser === "ll1" ? code(name) : stateLink(context, this.rows[row], "states", `State ${name}`),
      isGoto ? ", after " : ", on ",
      code(this.table.columns[this.columns[column]]),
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

  legend() {
    const meaning =
      this.parser === "ll1"
        ? "A cell holds the production to expand by, when its column's token comes next."
        : "s4: shift and go to state 4. r2: reduce by production 2. acc: accept.";
    const use = "Click an entry to follow it, or move with the arrow keys and press Enter.";
    return [meaning, use].map((text) => element("div", { class: "faint" }, text));
  }
}

/** @type {TabKind} */
export const tableTab = {
  id: "table",
  title: "Table",
  create(context) {
    const grid = new Grid(context.attempt);
    const summary = element("span", { class: "summary" });
    const details = element("div", { class: "details", "aria-live": "polite" });
    const filter = conflictFilter(context);
    const field = stateField((state) => context.go({}, { state }));
    const toolbar = element("div", { class: "toolbar" }, summary, filter.element, field.element);
    const refreshes = new Latest();
    /** @type {ParseTable | undefined} */
    let shown;
    let subject = "";

    return {
      element: element("div", {}, toolbar, grid.element, details),
      async refresh() {
        const isLatest = refreshes.begin();
        const parser = context.parser();
        const table = await context.source.ask("table", { parser });
        if (!isLatest()) return;
        const conflictsOnly = filter.update(table);
        const model = new ParseTable(context, parser, table, conflictsOnly, details);
        const newSubject = `${parser} ${conflictsOnly}`;
        await grid.update(model, subject === newSubject);
        if (!isLatest()) return;
        shown = model;
        subject = newSubject;
        field.element.hidden = parser === "ll1";
        field.input.max = String(table.rowCount - 1);
        const verdict = table.conflictCells ? counted(table.conflictCells, "conflict") : "no conflict";
        summary.replaceChildren(
          `${counted(table.rowCount, table.corner.toLowerCase())}, `,
          element("span", { class: table.conflictCells ? "bad" : "good" }, verdict),
        );
        if (!grid.selection) details.replaceChildren(...model.legend());
      },
      /** @param {Target} target */
      async show(target) {
        if (!shown) return;
        const row = shown.rows.indexOf(target.cell?.row ?? target.state ?? 0);
        const column = target.cell ? shown.columns.indexOf(target.cell.column) : ROW_HEADER;
        if (row < 0 || (target.cell && column < 0)) {
          if (context.conflictsOnly()) context.go({ conflictsOnly: false }, target);
          return;
        }
        if (!target.cell) grid.element.focus();
        await grid.highlight(row, column);
      },
    };
  },
};
