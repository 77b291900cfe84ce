/** @import { Answers, Cells, Query, Source, Table } from "#viewer/shapes.js" */
/** @import { Packed } from "#viewer/sources/packed.js" */
import { namesProduction } from "#viewer/parts/entries.js";
import { range } from "#viewer/parts/numbers.js";
import { UnpackedTable } from "#viewer/sources/unpack.js";

/** @param {string} base64 @returns {Promise<Packed>} */
export async function decode(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** @template T @param {T[]} list @param {number} [start] @param {number} [count] */
function part(list, start = 0, count = Infinity) {
  return list.slice(start, start + count);
}

/** @returns {never} */
function needsServer() {
  throw new Error("A saved page cannot run an input.");
}

/** Answers from the data inside a saved page. @param {Packed} packed @returns {Source} */
export function embeddedSource(packed) {
  /** @param {Query} query */
  function dataOf({ parser = "slr1" }) {
    const data = packed.parsers[parser];
    if ("refusal" in data) throw new Error(data.refusal);
    return data;
  }

  /** @param {Query} query */
  function lrOf(query) {
    const data = dataOf(query);
    if ("cells" in data) throw new Error("An LL(1) parser has no states.");
    return new UnpackedTable(packed, data);
  }

  /** @param {Table} table @param {Query} query */
  function rowsOf(table, query) {
    return part(query.conflictsOnly ? table.conflictRows : range(table.rowCount), query.start, query.count);
  }

  /** @param {Query} query @returns {Cells} */
  function cells(query) {
    const data = dataOf(query);
    const allColumns = query.conflictsOnly ? data.table.conflictColumns : range(data.table.columns.length);
    const columns = part(allColumns, query.firstColumn, query.columnCount);
    const lr = "cells" in data ? null : lrOf(query);
    /** @type {Cells} */
    const answer = { rows: [], productions: {} };
    for (const row of rowsOf(data.table, query)) {
      const whole = "cells" in data ? data.cells.rows[row] : { name: String(row), cells: lr?.cells(row) ?? {} };
      const filled = columns.filter((column) => column in whole.cells);
      answer.rows.push({
        name: whole.name,
        cells: Object.fromEntries(filled.map((each) => [each, whole.cells[each]])),
      });
      for (const entry of filled.flatMap((column) => whole.cells[column])) {
        if (!namesProduction(entry)) continue;
        const { number, head, body } = packed.recorded.productions[entry.number];
        answer.productions[number] = { number, head, body };
      }
    }
    return answer;
  }

  function diagrams() {
    if (packed.diagrams) return packed.diagrams;
    throw new Error("The diagrams would make this page very large. To get them, run grammar-ls diagram.");
  }

  /** @param {Query} query */
  function handout({ subject, format = "", parser, symbol, start = 0 }) {
    const found =
      packed.handouts[`${subject} ${format} ${parser ?? symbol} ${start}`] ??
      packed.handouts[`${subject} ${format}  0`];
    if (found) return found;
    throw new Error("This saved page does not hold that. The preview in an editor has it.");
  }

  /** @type {{[Request in keyof Answers]: (query: Query) => Answers[Request]}} */
  const answers = {
    overview: () => packed.recorded.overview,
    classes: () => packed.recorded.classes,
    productions: (query) => part(packed.recorded.productions, query.start, query.count),
    sets: (query) => part(packed.recorded.sets, query.start, query.count),
    table: (query) => dataOf(query).table,
    cells,
    states(query) {
      const lr = lrOf(query);
      return rowsOf(dataOf(query).table, query).map((state) => lr.state(state, query.isFull ?? false));
    },
    neighbours: (query) => lrOf(query).neighbours(Math.min(query.start ?? 0, dataOf(query).table.rowCount - 1)),
    drawing(query) {
      const data = dataOf(query);
      return "drawing" in data ? data.drawing : null;
    },
    conflicts({ parser = "slr1", start, count }) {
      const data = packed.conflicts[parser];
      if ("refusal" in data) throw new Error(data.refusal);
      const { total, cells, conflicts } = data;
      const cut = conflicts.length < total && { recorded: conflicts.length };
      return { total, cells, conflicts: part(conflicts, start, count), ...cut };
    },
    why({ setName, symbol, group = 0, token }) {
      if (!packed.chains)
        throw new Error("The sets are too large for this page to explain. The preview in VS Code can.");
      return (
        packed.chains.find(
          (each) => each.setName === setName && each.symbol === symbol && each.group === group && each.token === token,
        )?.links ?? []
      );
    },
    diagramNames: () => diagrams().map(({ name }) => name),
    diagrams: (query) => part(diagrams(), query.start, query.count),
    mentions({ symbol = "", count }) {
      const { productions } = packed.recorded;
      const own = productions.filter(({ head }) => head === symbol);
      const uses = productions.slice(1).filter(({ body }) => body.includes(symbol));
      return { own: part(own, 0, count), ownCount: own.length, uses: part(uses, 0, count), useCount: uses.length };
    },
    entered(query) {
      const lr = lrOf(query);
      return range(lr.states.length).filter((state) => {
        const { body, dot } = lr.item(...lr.states[state].kernel[0]);
        return body[dot - 1] === query.symbol;
      });
    },
    construction: (query) => /** @type {Answers["construction"]} */ (handout(query)),
    export: (query) => /** @type {Answers["export"]} */ (handout(query)),
    glyphs: () => packed.glyphs,
    headAt: () => null,
    run: needsServer,
    trace: needsServer,
    sample: needsServer,
  };
  return { ask: async (request, query = {}) => answers[request](query) };
}
