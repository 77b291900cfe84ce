/** @import { Neighbours, TabKind } from "#viewer/shapes.js" */
import { AutomatonView } from "#viewer/graph/automaton-view.js";
import { stateField, stepsLink } from "#viewer/parts/controls.js";
import { button, element } from "#viewer/parts/elements.js";
import { Latest } from "#viewer/parts/latest.js";
import { counted } from "#viewer/parts/numbers.js";
import { PARSER_TITLES } from "#viewer/parts/parsers.js";
import { stateLink } from "#viewer/parts/symbols.js";

/** @param {Neighbours} neighbours */
function neighboursInWords({ sources, sourceCount, targets, targetCount }) {
  /** @param {unknown[]} drawn @param {number} count */
  const share = (drawn, count) => counted(count, "state") + (drawn.length < count ? ` (${drawn.length} drawn)` : "");
  const origin = sourceCount ? `is reached from ${share(sources, sourceCount)}` : "is the start";
  return ` ${origin} and leads to ${targetCount ? share(targets, targetCount) : "no other"}. `;
}

/** @type {TabKind} */
export const automatonTab = {
  id: "automaton",
  title: "Automaton",
  namesHelpers: true,
  needsAutomaton: true,
  showsStates: true,
  create(context) {
    const view = new AutomatonView(context, (state) => context.attempt(mark(state)));
    const caption = element("div", { class: "caption" });
    const field = stateField(context);
    const aroundBox = element("input", { type: "checkbox" });
    aroundBox.addEventListener("change", () => context.attempt(mark(chosen).then(() => view.reveal())));
    const aroundLabel = element("label", { hidden: true }, aroundBox, "Around one state");
    const nextConflict = button({ class: "", hidden: true }, goToNextConflict, "Next conflict");
    const refreshes = new Latest();
    /** @type {number | undefined} */
    let chosen;
    /** @type {number[]} */
    let conflictStates = [];
    let subject = "";

    function goToNextConflict() {
      context.go({}, { state: conflictStates.find((state) => state > (chosen ?? -1)) ?? conflictStates[0] });
    }

    /** @param {number | undefined} state */
    async function mark(state) {
      chosen = state === undefined ? state : Math.min(state, field.stateCount - 1);
      await view.mark({ state: chosen }, aroundBox.checked);
      const marked = view.around?.state.number ?? chosen;
      caption.replaceChildren(`${counted(field.stateCount, `${PARSER_TITLES[context.lrParser()]} state`)}. `);
      if (marked === undefined) caption.append("Click a state to mark it and its transitions.");
      else {
        const rest = view.around ? neighboursInWords(view.around) : " is marked. ";
        caption.append(
          stateLink(context, marked, "states", `State ${marked}`),
          rest,
          stepsLink(context, "state", () => marked),
        );
      }
      const newSubject = `${context.lrParser()} ${view.around?.state.number}`;
      if (subject !== newSubject) view.reveal();
      subject = newSubject;
    }

    const toolbar = element(
      "div",
      { class: "toolbar" },
      view.canvas.controls,
      nextConflict,
      aroundLabel,
      field.element,
    );
    return {
      element: element("div", {}, toolbar, view.canvas.element, caption),
      async refresh() {
        const isLatest = refreshes.begin();
        const parser = context.lrParser();
        const [table] = await Promise.all([context.source.ask("table", { parser }), view.load(parser)]);
        if (!isLatest()) return;
        conflictStates = table.conflictRows;
        nextConflict.hidden = !conflictStates.length;
        aroundLabel.hidden = !view.hasWhole;
        field.stateCount = table.rowCount;
        await mark(chosen);
      },
      async show({ state = 0 }) {
        await mark(state);
        // The link that led here is in a tab that is hidden now.
        if (!toolbar.contains(document.activeElement)) view.canvas.element.focus();
        view.canvas.makeReadable();
        view.reveal();
      },
      offers: () => view.offers(),
    };
  },
};
