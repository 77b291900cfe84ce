/** @import { Context, Moment, Offer, Parser, Query, Trace } from "#viewer/shapes.js" */
import { AutomatonView } from "#viewer/graph/automaton-view.js";
import { button, element } from "#viewer/parts/elements.js";
import { Grid } from "#viewer/parts/grid.js";
import { Latest } from "#viewer/parts/latest.js";
import { Legend } from "#viewer/parts/legend.js";
import { ParseTable } from "#viewer/parts/parse-table.js";
import { Player } from "#viewer/parts/player.js";
import { sentence } from "#viewer/parts/remarks.js";
import { configuration } from "#viewer/run/configuration.js";
import { GrowingTree } from "#viewer/run/growing-tree.js";
import { TraceList } from "#viewer/run/trace-list.js";

/** In pixels. Until the user chooses the panes, a narrower tab leaves these out. The rows only repeat the stack. */
const LEAST_WIDTHS = new Map([
  ["Rows", 900],
  ["Automaton", 600],
]);
const HEIGHT_FOR_ROWS = 420;

/** @param {Moment[]} moments @param {number} index */
function takenBefore(moments, index) {
  return moments.slice(0, index).flatMap((each) => each.branches?.findIndex(({ isTaken }) => isTaken) ?? []);
}

/** One moment of a run, shown at once in the stack and the input, the trace, the table, the automaton and the tree. */
export class Stepper {
  #player = new Player({
    show: (index) => this.#show(index),
    waitsAt: (index) => Boolean(this.#trace?.moments[index].branches),
  });
  #configuration = element("div", { class: "configuration" });
  #says = element("div", { class: "says", "aria-live": "polite" });
  #list = new TraceList((row) => this.#player.jump(this.#trace?.moments.findIndex((each) => each.row === row) ?? 0));
  #tree = new GrowingTree();
  /** @type {Trace | undefined} */
  #trace;
  #subject = "";
  #hasChosenPanes = false;
  #updates = new Latest();
  #context;
  #grid;
  #automaton;
  #legend;
  #panes;

  /** @param {Context} context */
  constructor(context) {
    this.#context = context;
    this.#grid = new Grid(context.attempt);
    this.#automaton = new AutomatonView(context);
    this.#legend = new Legend(context);
    const parts = { Rows: this.#list, Table: this.#grid, Automaton: this.#automaton.canvas, Tree: this.#tree.canvas };
    this.#panes = Object.entries(parts).map(([name, part]) => {
      const box = element("input", { type: "checkbox", checked: true });
      box.addEventListener("change", () => {
        this.#hasChosenPanes = true;
        this.#arrange();
      });
      const pane = element("div", { class: `pane ${name.toLowerCase()}-pane` }, part.element);
      return { name, box, pane, label: element("label", {}, box, name) };
    });
    const [rows, table, ...pictures] = this.#panes.map(({ pane }) => pane);
    const area = element("div", { class: "panes" }, element("div", { class: "texts" }, rows, table), ...pictures);
    const shown = element("span", { class: "shown", role: "group", "aria-label": "Show" });
    shown.append(...this.#panes.map(({ label }) => label));
    const bar = element("div", { class: "toolbar" }, this.#player.element, shown);
    const now = element("div", { class: "now" }, this.#configuration, this.#says);
    this.element = element("div", { class: "stepper", tabindex: -1 }, bar, now, area, this.#legend.element);
    new ResizeObserver(() => this.#arrange()).observe(this.element);
  }

  /** @param {HTMLElement} part The keys of the player work in all of it. */
  listenIn(part) {
    this.#player.listenIn(part);
  }

  /** Goes to this token, and to the first conflict there if the run has one. @param {number} position */
  showConflict(position) {
    const moments = this.#trace?.moments ?? [];
    const there = moments.filter((each) => each.position === position);
    this.#player.jump(Math.max(0, moments.indexOf(there.find((each) => each.branches) ?? there[0])));
    this.element.focus();
  }

  /** @param {Query & {parser: Parser}} query */
  async update(query) {
    const isLatest = this.#updates.begin();
    const { parser } = query;
    const { source } = this.#context;
    const isLr = parser !== "ll1";
    await this.#legend.update(true);
    const asked = /** @type {const} */ ([source.ask("trace", query), source.ask("table", { parser })]);
    const [trace, table] = await Promise.all([...asked, isLr && this.#automaton.load(parser)]);
    if (!isLatest()) return;
    /** The table's links lead to the Table tab. @type {Context} */
    const context = {
      ...this.#context,
      go: (choices, target) => this.#context.go({ tab: "table", ...choices }, target),
    };
    const subject = `${parser} ${query.input}`;
    const isSame = subject === this.#subject;
    await this.#grid.update(new ParseTable(context, parser, table, false, element("div")), isSame);
    if (!isLatest()) return;
    this.#subject = subject;
    this.#trace = trace;
    this.#list.load(trace, isLr);
    this.#tree.load(trace);
    if (!isSame) this.#player.stop();
    this.#player.load(trace.moments.length, this.#context.choices().moment);
    this.#arrange();
  }

  /** @returns {Offer[]} */
  offers() {
    return [...this.#tree.offers(this.#context), ...(this.#isLr ? this.#automaton.offers() : [])];
  }

  get #isLr() {
    return this.#trace?.moments[0].state !== null;
  }

  #arrange() {
    const { offsetWidth, offsetHeight } = this.element;
    if (!offsetWidth) return;
    for (const { name, box, pane, label } of this.#panes) {
      const hasRoom =
        offsetWidth >= (LEAST_WIDTHS.get(name) ?? 0) && (name !== "Rows" || offsetHeight >= HEIGHT_FOR_ROWS);
      if (!this.#hasChosenPanes) box.checked = hasRoom;
      label.hidden = name === "Automaton" && !this.#isLr;
      pane.hidden = label.hidden || !box.checked;
    }
    if (this.#trace) this.#light(this.#trace.moments[this.#player.index]);
  }

  /** @param {number} index */
  #show(index) {
    if (!this.#trace) return;
    const { moments, rows, rowCount } = this.#trace;
    const moment = moments[index];
    const { branches, moment: before } = this.#context.choices();
    this.#context.remember({ moment: index });
    // To step past a conflict is to choose its branch. The parser then meets it again, and does not give up yet.
    if (moment.isLoop && index === before + 1 && takenBefore(moments, index).length > branches.length) {
      return this.#context.go({ branches: takenBefore(moments, index) });
    }
    const [step, total, shown] = [moment.row + 1, rowCount, rows.length].map((count) => count.toLocaleString("en"));
    const cut = shown === total ? "" : `; the first ${shown} are shown`;
    this.#player.position.textContent = `Step ${step} of ${total}${moment.isGoto ? ", GOTO" : ""}${cut}`;
    this.#configuration.replaceChildren(...configuration(this.#trace, moment));
    // The button of a branch is about to go, and the keys must still work.
    if (this.#says.contains(document.activeElement)) this.element.focus();
    this.#says.replaceChildren(...(moment.branches ? this.#choice(moments, index) : sentence(moment.says)));
    this.#tree.show(index);
    this.#light(moment);
  }

  /** @param {Moment} moment */
  #light({ row, cell, state, target }) {
    this.#list.mark(row);
    this.#context.attempt(cell ? this.#grid.highlight(cell.row, cell.column) : this.#grid.unselect());
    if (state === null || this.#automaton.canvas.element.closest("[hidden]")) return;
    this.#context.attempt(this.#automaton.mark({ state, target: target ?? null }).then(() => this.#automaton.reveal()));
  }

  /** A button for each entry of a cell with a conflict. @param {Moment[]} moments @param {number} index */
  #choice(moments, index) {
    const { says, branches = [] } = moments[index];
    const buttons = branches.map(({ text, isTaken }, branch) =>
      button(
        { class: "chip code", "aria-pressed": String(isTaken) },
        () => this.#context.go({ branches: [...takenBefore(moments, index), branch] }),
        isTaken && "✓ ",
        text,
      ),
    );
    const lead = [
      ...sentence(says.slice(0, 1)),
      element("span", { class: "bad" }, "A conflict. "),
      "Choose, then go on: ",
    ];
    return [...lead, element("span", { class: "branches", role: "group", "aria-label": "Branches" }, ...buttons)];
  }
}
