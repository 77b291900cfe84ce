/** @import { Table, TabKind, Target } from "#viewer/shapes.js" */
import { textOffer } from "#viewer/export/offers.js";
import { chips, conflictFilter, stateField, stepsLink } from "#viewer/parts/controls.js";
import { element } from "#viewer/parts/elements.js";
import { Grid, ROW_HEADER } from "#viewer/parts/grid.js";
import { Latest } from "#viewer/parts/latest.js";
import { counted } from "#viewer/parts/numbers.js";
import { ParseTable } from "#viewer/parts/parse-table.js";
import { RowList } from "#viewer/parts/row-list.js";

/** @param {Table} table */
function rowsInWords({ corner, rowCount, helperRows }) {
  const written = counted(rowCount - helperRows, corner.toLowerCase());
  return helperRows ? `${written} and ${counted(helperRows, "EBNF helper")}` : written;
}

/** @type {TabKind} */
export const tableTab = {
  id: "table",
  title: "Table",
  namesHelpers: true,
  showsStates: true,
  follows: ["conflictsOnly"],
  create(context) {
    const grid = new Grid(context.attempt);
    const rows = new RowList(context);
    const summary = element("span", { class: "summary" });
    const details = element("div", { class: "details", "aria-live": "polite" });
    const filter = conflictFilter(context);
    const field = stateField(context);
    const forms = chips("Form", { grid: "Grid", list: "List" }, (form) => {
      const row = markedRow();
      chosenForm = form;
      context.attempt(
        refresh()
          .then(() => mark(row, ROW_HEADER))
          .then(() => forms.focus()),
      );
    });
    const toolbar = element("div", { class: "toolbar" }, summary, filter.element, forms.element, field.element);
    const refreshes = new Latest();
    /** @type {ParseTable | undefined} */
    let shown;
    /** Until the user chooses, a sparse table is a list. @type {string | undefined} */
    let chosenForm;
    let isList = false;
    let subject = "";

    /** Among the rows that are shown. */
    const markedRow = () => (isList ? rows.list.marked : grid.selection?.row);

    /** @param {number | undefined} row @param {number} column */
    async function mark(row, column) {
      if (row !== undefined) await (isList ? rows.list.show(row) : grid.highlight(row, column));
    }

    async function refresh() {
      const isLatest = refreshes.begin();
      const parser = context.parser();
      const table = await context.source.ask("table", { parser });
      if (!isLatest()) return;
      const conflictsOnly = filter.update(table);
      const model = new ParseTable(context, parser, table, conflictsOnly, details);
      isList = chosenForm ? chosenForm === "list" : table.isWide;
      forms.show(isList ? "list" : "grid");
      grid.element.hidden = details.hidden = isList;
      rows.list.element.hidden = !isList;
      const newSubject = `${parser} ${conflictsOnly} ${isList}`;
      if (subject !== newSubject) rows.list.element.scrollTop = 0;
      await (isList ? rows.update(model) : grid.update(model, subject === newSubject));
      if (!isLatest()) return;
      shown = model;
      subject = newSubject;
      field.element.hidden = parser === "ll1";
      field.stateCount = table.rowCount;
      const verdict = table.conflictCells ? `${counted(table.conflictCells, "cell")} with a conflict` : "no conflict";
      summary.replaceChildren(
        `${rowsInWords(table)}, `,
        element("span", { class: table.conflictCells ? "bad" : "good" }, verdict),
      );
      if (!grid.selection) details.replaceChildren(...model.legend(), stepsLink(context, "row"));
    }

    /** @param {Target} target */
    async function show(target) {
      if (!shown) return;
      const row = shown.rows.indexOf(target.cell?.row ?? target.state ?? 0);
      const column = target.cell ? shown.columns.indexOf(target.cell.column) : ROW_HEADER;
      if (row < 0 || (target.cell && column < 0)) {
        if (context.choices().conflictsOnly) context.go({ conflictsOnly: false }, target);
        return;
      }
      // The link that led here is about to be replaced, or is in another tab.
      grid.element.focus();
      await mark(row, column);
    }

    return {
      element: element("div", {}, toolbar, grid.element, rows.list.element, details),
      refresh,
      show,
      async showSymbol(name) {
        if (!shown) return false;
        const row = shown.table.rowNames?.indexOf(name) ?? -1;
        const column = isList ? -1 : shown.table.columns.indexOf(name);
        if (row >= 0) await show({ state: row });
        else if (column >= 0) await show({ cell: { row: shown.rows[markedRow() ?? 0], column } });
        return row >= 0 || column >= 0;
      },
      offers: () => (shown ? [textOffer(context, "table", "Table", { parser: shown.parser }, shown.asRows())] : []),
    };
  },
};
