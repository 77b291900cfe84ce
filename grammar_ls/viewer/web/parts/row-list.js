/** A parse table row by row, with only the cells that are filled. That suits a table that is nearly empty. */
/** @import { Cells, Context, Entry } from "#viewer/shapes.js" */
/** @import { ParseTable } from "#viewer/parts/parse-table.js" */
import { button, classNames, element } from "#viewer/parts/elements.js";
import { entryText, leadsToState } from "#viewer/parts/entries.js";
import { PagedList } from "#viewer/parts/paged-list.js";
import { productionLink, shortList, stateLink, symbol, symbolLink, tokenSet } from "#viewer/parts/symbols.js";

const LISTED = 10;

export class RowList {
  #context;

  /** @param {Context} context */
  constructor(context) {
    this.#context = context;
    this.list = new PagedList(context, { label: "Rows of the table", headers: [], pageSize: 10, rowHeight: 70 });
    this.list.element.classList.add("row-list");
  }

  /** @param {ParseTable} model */
  update(model) {
    return this.list.update({
      count: model.rowCount,
      load: async (start, count) => {
        const { rows, productions } = await this.#context.source.ask("cells", { ...model.query, start, count });
        return rows.map((row, index) => this.#row(model, model.rows[start + index], row, productions));
      },
    });
  }

  /** @param {ParseTable} model @param {number} number @param {Cells["rows"][number]} row @param {Cells["productions"]} productions */
  #row({ parser, table, conflictRows }, number, { name, cells }, productions) {
    const context = this.#context;
    /** Equal cells share a line. @type {Map<string, {entries: Entry[], names: string[]}>} */
    const alike = new Map();
    /** @type {Record<string, {name: string, entry: Entry}[]>} */
    const moves = { shift: [], goto: [] };
    for (const [column, entries] of Object.entries(cells)) {
      const [name, key] = [table.columns[Number(column)], entries.map(entryText).join()];
      if (entries.length === 1 && leadsToState(entries[0])) moves[entries[0].kind].push({ name, entry: entries[0] });
      else if (!alike.get(key)?.names.push(name)) alike.set(key, { entries, names: [name] });
    }
    /** @param {Entry} entry */
    const action = (entry) => {
      if (leadsToState(entry)) return [stateLink(context, entry.number, "table", entryText(entry))];
      if (entry.kind === "accept") return ["accept"];
      return [element("b", {}, entryText(entry)), " ", productionLink(context, productions[entry.number])];
    };
    const lines = [...alike.values()].map(({ entries, names }) =>
      element(
        "div",
        {},
        entries.length > 1 && conflictRows.has(number) && element("span", { class: "bad" }, "Conflict: "),
        ...entries.flatMap((entry) => [" or ", ...action(entry)]).slice(1),
        element("span", { class: "faint" }, " on "),
        tokenSet(names, { limit: LISTED }),
      ),
    );
    for (const [kind, title] of Object.entries({ shift: "shift ", goto: "go to " })) {
      if (!moves[kind].length) continue;
      const list = shortList(moves[kind], LISTED, ({ name, entry }) =>
        element("span", { class: "move" }, symbol(context, name), " ", ...action(entry)),
      );
      lines.push(element("div", {}, element("span", { class: "faint" }, title), list));
    }
    const showItems = () => context.go({ tab: "states" }, { state: number });
    const link =
      parser === "ll1" ? symbolLink(context, name) : button({ title: "Show its items" }, showItems, `State ${name}`);
    return element(
      "tr",
      { class: classNames({ code: true, "has-conflict": conflictRows.has(number) }) },
      element("th", { scope: "row", class: "number" }, link),
      element("td", {}, ...lines, !lines.length && element("span", { class: "faint" }, "no entries")),
    );
  }
}
