/** @import { Context, Table } from "#viewer/shapes.js" */
import { button, element } from "#viewer/parts/elements.js";

/** @param {Context} context */
export function conflictFilter(context) {
  const box = element("input", { type: "checkbox" });
  box.addEventListener("change", () => context.go({ conflictsOnly: box.checked }));
  const label = element("label", { hidden: true }, box, "Conflicts only");
  return {
    element: label,
    /** Gives whether the filter applies: a table without conflicts is shown whole. @param {Table} table */
    update(table) {
      label.hidden = !table.conflictRows.length;
      return (box.checked = context.choices().conflictsOnly && !label.hidden);
    },
  };
}

/** @param {Context} context */
export function stateField(context) {
  const input = element("input", { inputmode: "numeric", title: "A state's number, then Enter" });
  const field = { element: element("label", {}, "Go to state", input), stateCount: Infinity };
  input.addEventListener("keydown", ({ key }) => {
    const typed = /\d+/.exec(input.value.replaceAll(",", ""));
    if (key === "Enter" && typed) context.go({}, { state: Math.min(Number(typed[0]), field.stateCount - 1) });
  });
  return field;
}

/** Makes a row of buttons one stop for the Tab key, within which the arrow keys choose. @param {HTMLElement} row */
export function chooseByArrows(row, waitsForEnter = false) {
  row.addEventListener("keydown", (event) => {
    const buttons = [...row.querySelectorAll("button:enabled")].filter((each) => each instanceof HTMLElement);
    const here = buttons.findIndex((each) => each === event.target);
    const next = {
      ArrowLeft: here - 1,
      ArrowUp: here - 1,
      ArrowRight: here + 1,
      ArrowDown: here + 1,
      Home: 0,
      End: -1,
    }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const chosen = buttons.at(next % buttons.length);
    chosen?.focus();
    if (!waitsForEnter) chosen?.click();
  });
}

/**
 * A row of buttons, of which one is chosen.
 * @param {string} label @param {Record<string, string>} titles By id. @param {(id: string) => void} choose
 */
export function chips(label, titles, choose) {
  const made = Object.entries(titles).map(([id, title]) => ({
    id,
    chip: button({ class: "chip", role: "radio" }, () => choose(id), title),
  }));
  const row = element("div", { class: "classes", role: "radiogroup", "aria-label": label });
  row.append(...made.map(({ chip }) => chip));
  chooseByArrows(row);
  return {
    element: row,
    focus: () => made.find(({ chip }) => !chip.tabIndex)?.chip.focus(),
    /** @param {string} chosen */
    show(chosen) {
      for (const { id, chip } of made) {
        chip.ariaChecked = String(id === chosen);
        chip.tabIndex = id === chosen ? 0 : -1;
      }
    },
  };
}

/** @param {Context} context @param {string} construction @param {() => number | undefined} [state] */
export function stepsLink(context, construction, state) {
  const go = () => context.go({ tab: "steps", construction }, { state: state?.() ?? 0 });
  return button({}, go, "Build it step by step");
}

/**
 * Makes the parts of a picture one stop for `Tab`. The arrow keys go from part to part, and `Enter` clicks.
 * @param {SVGElement[]} parts
 */
export function walkByArrows(parts) {
  for (const [index, part] of parts.entries()) {
    part.tabIndex = index ? -1 : 0;
    part.addEventListener("keydown", (event) => {
      const [next, previous, last] = [index + 1, index - 1, parts.length - 1];
      const steps = { ArrowRight: next, ArrowDown: next, ArrowLeft: previous, ArrowUp: previous, Home: 0, End: last };
      const wanted = new Map(Object.entries(steps)).get(event.key);
      const isClick = event.key === "Enter" || event.key === " ";
      if ((wanted === undefined && !isClick) || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      if (wanted === undefined) part.dispatchEvent(new MouseEvent("click"));
      else if (parts[wanted]) {
        for (const each of parts) each.tabIndex = each === parts[wanted] ? 0 : -1;
        parts[wanted].focus();
      }
    });
  }
}
