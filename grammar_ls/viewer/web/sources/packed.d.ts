/** The data of a saved page. `packing.py` writes it. */

import type { Answers, Cells, Conflicts, Diagram, Drawing, Member, Parser, Remark, Table } from "../shapes.js";

export interface PackedState {
  kernel: [production: number, dot: number][];
  /** An index into `lists`: the nonterminals whose productions closure adds. */
  closure: number;
  /** Symbols and targets in turn. These are on the symbols after the kernel's dots. */
  kernelMoves: number[];
  /** An index into `lists`. */
  otherMoves: number;
}

/** Every set of tokens is an index into `tokenSets`. */
export interface PackedRow {
  shifts: number;
  reductions: [production: number, tokens: number][];
  conflicts: number;
  /** The lookaheads of each kernel item, and of each nonterminal of the closure. */
  kernel: (number | null)[];
  closure: (number | null)[];
}

export interface PackedLr {
  table: Table;
  drawing: Drawing | null;
  automaton: number;
  /** Which items are shown with their lookaheads. */
  shownLookaheads: "none" | "complete" | "all";
  rows: PackedRow[];
}

export interface Packed {
  chosen: Parser;
  recorded: Pick<Answers, "overview" | "classes" | "productions" | "sets">;
  parsers: Record<Parser, { refusal: string } | { table: Table; cells: Cells } | PackedLr>;
  conflicts: Record<Parser, { refusal: string } | Conflicts>;
  /** Null if there would be too many. */
  chains: (Member & { links: Remark[] })[] | null;
  /** Null if they would be too large. */
  diagrams: Diagram[] | null;
  /** Empty for a large grammar. */
  handouts: Record<string, Answers["construction" | "export"]>;
  glyphs: Answers["glyphs"];
  listedLines: number;
  listedNeighbours: number;
  symbols: string[];
  terminalCount: number;
  columnSymbols: number[];
  heads: number[];
  tokenSets: number[][];
  lists: number[][];
  automata: PackedState[][];
}
