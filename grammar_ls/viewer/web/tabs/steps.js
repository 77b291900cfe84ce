/** @import { Board, Query, TabKind } from "#viewer/shapes.js" */
import { textOffer } from "#viewer/export/offers.js";
import { BoardView } from "#viewer/parts/board.js";
import { chips } from "#viewer/parts/controls.js";
import { button, element } from "#viewer/parts/elements.js";
import { Latest } from "#viewer/parts/latest.js";
import { Player } from "#viewer/parts/player.js";
import { sentence } from "#viewer/parts/remarks.js";

export const CONSTRUCTIONS = { first: "FIRST", follow: "FOLLOW", state: "States", row: "Table" };

/** @type {TabKind} */
export const stepsTab = {
  id: "steps",
  title: "Step by step",
  namesHelpers: true,
  showsStates: true,
  follows: ["construction"],
  create(context) {
    const chooser = chips("Construction", CONSTRUCTIONS, (construction) => context.go({ construction }));
    const player = new Player({ show, turnPage });
    const view = new BoardView();
    const title = element("b");
    const says = element("div", { class: "says", "aria-live": "polite" });
    const pager = element(
      "span",
      { class: "pager" },
      button({ class: "", "aria-label": "Previous part" }, () => turnPage(-1, 0), "‹"),
      button({ class: "", "aria-label": "Next part" }, () => turnPage(1), "›"),
    );
    const loads = new Latest();
    /** @type {{board: Board, query: Query} | undefined} */
    let shown;

    /** @returns {Query} */
    function wanted() {
      const subject = context.choices().construction;
      return { subject, parser: { state: context.lrParser(), row: context.parser() }[subject] };
    }

    /** @param {number} part @param {number} step */
    async function load(part, step) {
      const isLatest = loads.begin();
      const query = { ...wanted(), start: part };
      const board = await context.source.ask("construction", query);
      if (!isLatest()) return;
      shown = { board, query };
      title.textContent = board.title;
      pager.hidden = board.partCount < 2;
      player.load(board.steps.length, step);
    }

    /** The last step of a state or a row is followed by the first of the next. @param {number} direction */
    function turnPage(direction, step = direction < 0 ? Infinity : 0) {
      const { part = 0, partCount = 0 } = shown?.board ?? {};
      const exists = part + direction >= 0 && part + direction < partCount;
      if (exists) context.attempt(load(part + direction, step));
      return exists;
    }

    /** @param {number} index */
    function show(index) {
      if (!shown) return;
      const { steps, isCut } = shown.board;
      const { production } = steps[index];
      player.position.textContent = `Step ${index + 1} of ${steps.length}${isCut ? "; the rest is too long to show" : ""}`;
      if (says.contains(document.activeElement)) view.element.focus();
      says.replaceChildren(...sentence(steps[index].says));
      if (production)
        says.append(
          " ",
          button({}, () => context.showProduction(production), `Production ${production}`),
        );
      view.show(shown.board, index);
    }

    const whole = element(
      "div",
      { class: "steps" },
      element("div", { class: "toolbar" }, chooser.element, element("span", { class: "part" }, title, pager)),
      element("div", { class: "toolbar" }, player.element),
      says,
      view.element,
    );
    player.listenIn(whole);
    return {
      element: whole,
      /** The step stays while only the grammar changes. */
      async refresh() {
        const { subject = "", parser } = wanted();
        const isSame = shown?.query.subject === subject && shown.query.parser === parser;
        chooser.show(subject);
        if (!isSame) player.stop();
        await load(isSame ? (shown?.board.part ?? 0) : 0, isSame ? player.index : 0);
      },
      async show({ state = 0 }) {
        if (state && !wanted().parser) return context.go({ construction: "state" }, { state });
        await load(state, 0);
        view.element.focus();
      },
      offers() {
        if (!shown) return [];
        const { subject = "", parser, start } = shown.query;
        const name = parser ? `${parser}-${subject}-${start}` : `${subject}-rounds`;
        return [{ ...textOffer(context, subject, "", shown.query), title: shown.board.title, name }];
      },
    };
  },
};
