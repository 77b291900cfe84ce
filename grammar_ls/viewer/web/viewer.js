/** @import { Choices, Context, Overview, Parser, Source, Tab, TabKind, Target } from "#viewer/shapes.js" */
import { ExportDialog } from "#viewer/export/dialog.js";
import { Header } from "#viewer/header.js";
import { chooseByArrows } from "#viewer/parts/controls.js";
import { button, element } from "#viewer/parts/elements.js";
import { Latest } from "#viewer/parts/latest.js";
import { Legend } from "#viewer/parts/legend.js";
import { Search } from "#viewer/search.js";
import { TABS } from "#viewer/tabs/registry.js";

/** @type {Choices} */
const AT_THE_START = {
  tab: TABS[0].id,
  parser: null,
  conflictsOnly: false,
  input: null,
  isEarley: false,
  branches: [],
  moment: 0,
  view: "tree",
  construction: "first",
  symbol: null,
  cursor: null,
};

/** The header, the tabs and the user's choices. Only the tab in view is kept up to date. */
export class Viewer {
  /** @type {Choices} */
  #choices;
  /** @type {Overview | undefined} */
  #overview;
  /** The table that is shown until the user chooses one. @type {Parser | undefined} */
  #suitable;
  /** @type {Set<string>} */
  #nonterminals = new Set();
  /** By the name of each EBNF helper. @type {Map<string, string>} */
  #meanings = new Map();
  #version = 0;
  /** `shows` names the version and the choices of the tab's last refresh. @type {{kind: TabKind, tab: Tab, handle: HTMLElement, shows: string, refreshing?: Promise<void>}[]} */
  #tabs;
  #notice = element("div", { class: "notice", role: "status", hidden: true });
  #panels = element("div", { class: "panels" });
  #reloads = new Latest();
  #renders = new Latest();
  #source;
  #header;
  #legend;
  #exports;
  #onChoice;

  /**
   * @param {Source} source
   * @param {{choices?: Partial<Choices>, heading?: string, onChoice?: (choices: Choices) => void}} options
   */
  constructor(source, { choices, heading, onChoice }) {
    this.#source = source;
    this.#choices = { ...AT_THE_START, ...choices };
    this.#onChoice = onChoice;
    const context = this.#context();
    this.#exports = new ExportDialog(source, heading);
    const search = new Search(context, (found) => context.attempt(this.#show(found)));
    const offer = button({ class: "" }, () => context.offer(this.#current.tab.offers()), "Copy or save…");
    const tools = [search.element, offer];
    this.#header = new Header(source, heading, (parser) => this.go({ parser, isEarley: false }), tools);
    this.#tabs = TABS.filter((kind) => source.isLive || !kind.runsInput).map((kind) => {
      const tab = kind.create(context);
      const attributes = { class: "tab", role: "tab", id: `tab-${kind.id}`, "aria-controls": `panel-${kind.id}` };
      const panel = { class: "panel", role: "tabpanel", id: `panel-${kind.id}`, "aria-labelledby": attributes.id };
      this.#panels.append(element("section", { ...panel, inert: true }, tab.element));
      return { kind, tab, handle: button(attributes, () => this.go({ tab: kind.id }), kind.title), shows: "" };
    });
    const bar = element("div", { class: "tabs", role: "tablist" }, ...this.#tabs.map(({ handle }) => handle));
    chooseByArrows(bar);
    this.#legend = new Legend(context);
    const parts = [this.#header.element, bar, this.#notice, this.#panels, this.#legend.element];
    this.element = element("main", { class: "viewer" }, ...parts, this.#exports.element);
    // The window hears of it after the document, so a grid comes first.
    window.addEventListener("copy", (event) => this.#isMeant(event) && this.#onCopy(event));
    document.addEventListener("keydown", (event) => this.#isMeant(event) && search.onKey(event));
  }

  /** For the start, and for each change of the text. While the text holds no grammar, the last view stays. */
  async reload() {
    const isLatest = this.#reloads.begin();
    try {
      const overview = await this.#source.ask("overview");
      if (!isLatest()) return;
      // Only a new choice of checked parsers changes it. It would otherwise jump about while a rule is typed.
      if (String(overview.parsers) !== String(this.#overview?.parsers)) this.#suitable = overview.suitableParser;
      this.#overview = overview;
      this.#nonterminals = new Set(overview.nonterminals);
      this.#meanings = new Map(overview.helpers.map(({ name, meaning }) => [name, meaning]));
      this.#version++;
      delete this.#header.element.dataset.facts;
      this.#header.showOverview(overview);
      await this.#render();
      // The classes may need every automaton, so they do not hold up the rest.
      if (!isLatest()) return;
      const classes = await this.#source.ask("classes");
      if (isLatest()) this.#header.showClasses(classes);
    } catch (error) {
      if (!isLatest()) return;
      this.#header.element.dataset.facts ??= "stale";
      this.#report(error);
    }
  }

  /** For another grammar. The old one is hidden until the next `reload`. @param {Partial<Choices>} choices */
  startOver(choices) {
    this.#choices = { ...AT_THE_START, ...choices };
    this.#overview = undefined;
    this.#reloads.begin();
    this.#panels.classList.add("failed");
    this.#header.element.dataset.facts = "of-another-file";
  }

  /** @param {Partial<Choices>} choices @param {Target} [target] */
  go(choices, target) {
    const isNewRun = "input" in choices || "parser" in choices;
    this.#remember(isNewRun ? { branches: [], moment: 0, ...choices } : choices);
    void this.#render(target);
  }

  /** @param {Partial<Choices>} choices */
  #remember(choices) {
    this.#choices = { ...this.#choices, ...choices };
    this.#onChoice?.(this.#choices);
  }

  /** For each move of the editor's cursor. @param {Choices["cursor"]} cursor */
  follow(cursor) {
    this.#choices = { ...this.#choices, cursor, symbol: null };
    if (this.#current.kind.follows?.includes("cursor")) void this.#render();
  }

  /** What the search has found is shown in the present tab, if that has a place for it. @param {number | string} found */
  async #show(found) {
    const { kind, tab } = this.#current;
    if (typeof found === "number") {
      const staysHere = kind.showsStates && this.#parser(kind.needsAutomaton) !== "ll1";
      this.go({ tab: staysHere ? kind.id : "states" }, { state: found });
    } else if (!(await tab.showSymbol?.(found))) {
      this.go({ tab: "rule", symbol: found }, {});
    }
  }

  /** Other parts of the page keep their own keys. @param {Event} event */
  #isMeant({ target }) {
    return target === document.body || (target instanceof Node && this.element.contains(target));
  }

  /** With no text selected, the whole tab is copied. @param {Event} event */
  #onCopy(event) {
    const isTyping = document.activeElement?.matches("textarea, input:not([type])");
    if (event.defaultPrevented || isTyping || getSelection()?.isCollapsed === false) return;
    const format = this.#current.tab.offers()[0]?.formats[0];
    if (!format) return;
    event.preventDefault();
    this.#exports.copy(format);
  }

  /** The parser whose table is shown, also if the user has chosen none. */
  get parser() {
    return this.#overview ? this.#parser() : this.#choices.parser;
  }

  get #current() {
    return this.#tabs.find(({ kind }) => kind.id === this.#choices.tab) ?? this.#tabs[0];
  }

  /** @returns {Parser} */
  #parser(needsAutomaton = false) {
    const candidates = [this.#choices.parser, this.#suitable, ...(this.#overview?.parsers ?? [])];
    return candidates.find((each) => each && !(each === "ll1" && needsAutomaton)) ?? "slr1";
  }

  /** @param {Target} [target] */
  async #render(target) {
    if (!this.#overview) return;
    const isLatest = this.#renders.begin();
    const current = this.#current;
    for (const each of this.#tabs) {
      each.handle.ariaSelected = String(each === current);
      each.handle.tabIndex = each === current ? 0 : -1;
      each.tab.element.parentElement?.toggleAttribute("inert", each !== current);
    }
    const { runsInput, needsAutomaton = false, follows = [] } = current.kind;
    const parser = this.#parser(needsAutomaton);
    this.#header.showParser(runsInput && this.#choices.isEarley ? "earley" : parser, needsAutomaton);
    // It takes room from the tab, so it comes first.
    void this.#legend.update(current.kind.namesHelpers ?? false);
    const wanted = JSON.stringify([this.#version, parser, follows.map((name) => this.#choices[name])]);
    if (current.shows !== wanted) {
      current.shows = wanted;
      current.refreshing = current.tab.refresh();
    }
    this.element.ariaBusy = "true";
    try {
      await current.refreshing;
      if (!isLatest()) return;
      this.#notice.hidden = true;
      this.#panels.className = "panels";
      if (target) await current.tab.show?.(target);
    } catch (error) {
      if (!isLatest()) return;
      current.shows = "";
      this.#report(error, "failed");
    } finally {
      if (isLatest()) this.element.ariaBusy = "false";
    }
  }

  /** @param {unknown} error @param {"stale" | "failed"} effect What was shown before is dimmed, or hidden. */
  #report(error, effect = "stale") {
    this.#notice.textContent = error instanceof Error ? error.message : String(error);
    this.#notice.hidden = false;
    this.#panels.classList.add(effect);
  }

  /** @returns {Context} */
  #context() {
    return {
      source: this.#source,
      overview: () => {
        if (!this.#overview) throw new Error("A tab was refreshed before the grammar was read.");
        return this.#overview;
      },
      isNonterminal: (name) => this.#nonterminals.has(name),
      meaningOf: (name) => this.#meanings.get(name),
      parser: () => this.#parser(),
      lrParser: () => this.#parser(true),
      choices: () => this.#choices,
      go: (choices, target) => this.go(choices, target),
      remember: (choices) => this.#remember(choices),
      showProduction: (production) =>
        this.#source.reveal ? this.#source.reveal({ production }) : this.go({ tab: "productions" }, { production }),
      offer: (offers) => this.#exports.open(offers),
      copy: (format) => this.#exports.copy(format),
      attempt: (work) => void work.catch((error) => this.#report(error)),
    };
  }
}
