/** The entries of a table's cells: what they mean, and where they lead. */
/** @import { Parser } from "../shapes.js" */

/**
 * @typedef {object} Entry
 * @property {string} text
 * @property {"shift" | "reduce" | "goto" | "expand" | "accept"} kind
 * @property {number} number The state or the production.
 */

const VERBS = {
  shift: "shift and go to state",
  goto: "go to state",
  reduce: "reduce by",
  expand: "expand by",
  accept: "accept",
};

/** @param {string} text @param {Parser} parser @returns {Entry} */
export function readEntry(text, parser) {
  if (text === "acc") return { text, kind: "accept", number: 0 };
  if (text.startsWith("s")) return { text, kind: "shift", number: Number(text.slice(1)) };
  if (text.startsWith("r")) return { text, kind: "reduce", number: Number(text.slice(1)) };
  return { text, kind: parser === "ll1" ? "expand" : "goto", number: Number(text) };
}

/** @param {Entry} entry */
export function verbOf(entry) {
  return VERBS[entry.kind];
}

/** @param {Entry} entry */
export function leadsToState(entry) {
  return entry.kind === "shift" || entry.kind === "goto";
}
