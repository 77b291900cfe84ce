/** @import { Offer, Parser, Query, Run, Sample, TabKind } from "#viewer/shapes.js" */
import { textOffer, treeOffer } from "#viewer/export/offers.js";
import { chips } from "#viewer/parts/controls.js";
import { button, element } from "#viewer/parts/elements.js";
import { Latest } from "#viewer/parts/latest.js";
import { PARSER_TITLES } from "#viewer/parts/parsers.js";
import { derivationOf, treesOf, verdictLines } from "#viewer/run/findings.js";
import { InputBox } from "#viewer/run/input-box.js";
import { Stepper } from "#viewer/run/stepper.js";
import { TerminalList } from "#viewer/run/terminal-list.js";

export const VIEWS = { tree: "Tree", trace: "Trace", derivation: "Derivation" };

/** @param {(Node | string)[]} parts */
const note = (...parts) => element("p", { class: "faint" }, ...parts);

/** @type {TabKind} */
export const tryInputTab = {
  id: "try",
  title: "Try input",
  runsInput: true,
  follows: ["input", "isEarley", "view", "branches"],
  create(context) {
    const box = new InputBox((input) => context.go({ input }));
    const terminals = new TerminalList((text, gap) => box.insert(text, gap));
    const earley = element("input", { type: "checkbox" });
    earley.addEventListener("change", () => context.go({ isEarley: earley.checked }));
    const outcome = element("div", { class: "outcome", "aria-live": "polite" });
    const page = element("div", { class: "scroller page" });
    const views = chips("View", VIEWS, (view) => context.go({ view }));
    const stepper = new Stepper(context);
    const refreshes = new Latest();
    /** @type {{run: Run, query: Query & {parser: Parser}} | undefined} */
    let shown;
    /** @type {{overview: object, parser: Parser, sample: Promise<Sample>} | undefined} */
    let known;
    /** @type {Promise<unknown>} */
    let running = Promise.resolve();

    /** It is asked for once for each text and parser. */
    function currentSample() {
      const [overview, parser] = [context.overview(), context.parser()];
      if (known?.overview !== overview || known.parser !== parser) {
        known = { overview, parser, sample: context.source.ask("sample", { parser }) };
      }
      return known.sample;
    }

    /** @param {Run} run @param {string} view */
    function contents(run, view) {
      if (view === "trace") {
        const back = button({}, () => context.go({ isEarley: false }), `Use ${PARSER_TITLES[context.parser()]}`);
        return note("The Earley parser has no stack to trace. ", back);
      }
      if (run.trees.length) return view === "tree" ? treesOf(context, run) : derivationOf(context, run);
      const trace =
        run.parser === "earley" ? "" : button({}, () => context.go({ view: "trace" }), "See how far it gets");
      return note(`A rejected input has no ${view}. `, trace);
    }

    async function refresh() {
      const isLatest = refreshes.begin();
      const { input: typed, isEarley, view, branches } = context.choices();
      const parser = context.parser();
      earley.checked = isEarley;
      views.show(view);
      // One run at a time, so that fast typing does not pile up work in the server.
      await running;
      try {
        const sample = await currentSample();
        if (!isLatest()) return;
        const input = typed ?? sample.input ?? "";
        box.show(input);
        terminals.show(sample);
        /** @type {Query & {parser: Parser}} */
        const query = { input, parser, runWith: isEarley ? "earley" : parser, branches };
        const asked = context.source.ask("run", query);
        running = asked.catch(() => undefined);
        const run = await asked;
        if (!isLatest()) return;
        const isBlank = !input.trim() && !run.isAccepted;
        shown = isBlank ? undefined : { run, query };
        box.mark(isBlank ? [] : run.errors);
        const lines = verdictLines(context, run, query, (span) => box.select(span));
        // The button that has the focus may be about to go.
        if (outcome.contains(document.activeElement)) box.select([input.length, input.length]);
        outcome.replaceChildren(
          ...(isBlank ? [note("Type a sentence, or click its terminals. The empty input is none.")] : lines),
        );
      } catch (error) {
        // A failed tab would be hidden, and with it the input that needs changing.
        if (!isLatest()) return;
        shown = undefined;
        box.mark([]);
        outcome.replaceChildren(element("div", { class: "bad" }, error instanceof Error ? error.message : "Failed."));
      }
      const isStepping = shown && view === "trace" && !isEarley;
      whole.classList.toggle("stepping", Boolean(isStepping));
      stepper.element.hidden = !isStepping;
      page.hidden = Boolean(isStepping);
      page.replaceChildren(shown && !isStepping ? contents(shown.run, view) : "");
      if (shown && isStepping) await stepper.update(shown.query);
    }

    /** Those of the view come first. @returns {Offer[]} */
    function offers() {
      if (!shown) return [];
      const { run, query } = shown;
      const isEarley = run.parser === "earley";
      const trace = isEarley ? [] : [textOffer(context, "trace", "Trace", query)];
      const { view } = context.choices();
      if (view === "trace") return isEarley ? [] : [...trace, ...stepper.offers()];
      const trees = run.trees.map(({ nodes }, index) => treeOffer(context, nodes, index ? "Second tree" : "Tree"));
      const derivation = trees.length
        ? [textOffer(context, "derivation", "Derivation", { ...query, parser: undefined })]
        : [];
      return view === "tree" ? [...trees, ...derivation, ...trace] : [...derivation, ...trees, ...trace];
    }

    const title = "It runs any grammar, and shows two trees if the input has them";
    const bar = element("div", { class: "views" }, views.element, element("label", { title }, earley, "Earley parser"));
    const top = element("div", { class: "asking" }, box.element, terminals.element, outcome, bar);
    const whole = element("div", { class: "trying" }, top, page, stepper.element);
    stepper.listenIn(whole);
    return { element: whole, refresh, offers, show: ({ position = 0 }) => stepper.showConflict(position) };
  },
};
