/** @import { Context, Table } from "../shapes.js" */
import { element } from "./elements.js";
import { clamp } from "./numbers.js";

/** @param {Context} context */
export function conflictFilter(context) {
  const box = element("input", { type: "checkbox" });
  box.addEventListener("change", () => context.go({ conflictsOnly: box.checked }));
  const label = element("label", {}, box, "Conflicts only");
  return {
    element: label,
    /** Gives whether the filter applies: a table without conflicts is shown whole. @param {Table} table */
    update(table) {
      label.hidden = !table.conflictRows.length;
      return (box.checked = context.conflictsOnly() && !label.hidden);
    },
  };
}

/** @param {(state: number) => void} choose */
export function stateField(choose) {
  const input = element("input", { type: "number", min: 0 });
  const commit = () => {
    if (input.value) choose(clamp(Math.round(input.valueAsNumber), 0, Number(input.max)));
  };
  input.addEventListener("change", commit);
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    commit();
  });
  return { element: element("label", {}, "Go to state", input), input };
}

/** Makes a row of buttons one stop for the Tab key, within which the arrow keys choose. @param {HTMLElement} row */
export function chooseByArrows(row) {
  row.addEventListener("keydown", (event) => {
    const buttons = [...row.querySelectorAll("button:enabled")].filter((each) => each instanceof HTMLElement);
    const here = buttons.findIndex((each) => each === event.target);
    const next = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const chosen = buttons.at(next % buttons.length);
    chosen?.focus();
    chosen?.click();
  });
}
