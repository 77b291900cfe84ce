/** @import { AnyParser, Classes, Overview, Parser, Source } from "#viewer/shapes.js" */
import { chooseByArrows } from "#viewer/parts/controls.js";
import { button, element } from "#viewer/parts/elements.js";
import { isClass, PARSER_TITLES } from "#viewer/parts/parsers.js";
import { verdictOf } from "#viewer/parts/verdicts.js";

const PARSERS = /** @type {Parser[]} */ (Object.keys(PARSER_TITLES));

/** The choice of the parser, with a verdict for each of the five classes, and how the file was read. */
export class Header {
  #whyNoClasses = element("div", { class: "why-no-classes", hidden: true });
  #whyUncertain = element("div", { class: "why-uncertain", hidden: true });
  #facts = element("div", { class: "facts faint" });
  #problems = element("ul", { class: "problems", "aria-label": "Problems in reading the file" });
  #source;
  #chips;

  /**
   * @param {Source} source @param {string | undefined} heading @param {(parser: Parser) => void} choose
   * @param {HTMLElement[]} tools
   */
  constructor(source, heading, choose, tools) {
    this.#source = source;
    this.#chips = PARSERS.map((parser) => {
      const mark = element("span", { class: "mark faint" }, "…");
      const attributes = { class: "chip", role: "radio", "data-parser": parser };
      const chip = button(attributes, () => choose(parser), PARSER_TITLES[parser]);
      if (isClass(parser)) chip.append(mark);
      return { parser, mark, chip };
    });
    const group = element("div", { class: "classes", role: "radiogroup", "aria-label": "Parser" });
    group.append(...this.#chips.map(({ chip }) => chip));
    chooseByArrows(group);
    this.element = element(
      "header",
      {},
      heading && element("h1", {}, heading),
      group,
      element("div", { class: "tools" }, this.#facts, ...tools),
      this.#whyNoClasses,
      this.#whyUncertain,
      this.#problems,
    );
  }

  /** @param {AnyParser | null} chosen @param {boolean} needsAutomaton */
  showParser(chosen, needsAutomaton) {
    const tabStop = PARSERS.find((parser) => parser === chosen) ?? PARSERS[0];
    for (const { parser, chip } of this.#chips) {
      chip.ariaChecked = String(parser === chosen);
      chip.tabIndex = parser === tabStop ? 0 : -1;
      chip.disabled = needsAutomaton && parser === "ll1";
    }
  }

  /** @param {Classes} classes */
  showClasses(classes) {
    this.#whyNoClasses.textContent = classes.whyNone;
    this.#whyNoClasses.hidden = !classes.whyNone;
    this.#whyUncertain.textContent = classes.whyUncertain;
    this.#whyUncertain.hidden = !classes.whyUncertain;
    for (const { parser, chip, mark } of this.#chips) {
      const name = PARSER_TITLES[parser];
      if (classes.whyNone || !isClass(parser)) {
        mark.replaceChildren();
        chip.ariaLabel = name;
        chip.title = isClass(parser) ? name : `${name} has a table without conflicts just if LR(1) has one`;
        continue;
      }
      const { sign, style, meaning } = verdictOf(classes, parser, name);
      mark.textContent = sign;
      mark.className = `mark ${style}`;
      chip.title = chip.ariaLabel = meaning;
    }
  }

  /** @param {Overview} overview */
  showOverview({ size, notation, problems, problemCount }) {
    this.#facts.title = this.#facts.textContent = `${size} · notation: ${notation}`;
    const source = this.#source;
    const lines = problems.map(({ line, message }) => {
      const place = `Line ${line + 1}`;
      return element(
        "li",
        {},
        source.reveal ? button({}, () => source.reveal?.({ line }), place) : place,
        `: ${message}`,
      );
    });
    if (problemCount > problems.length) lines.push(element("li", {}, `and ${problemCount - problems.length} more`));
    this.#problems.replaceChildren(...lines);
    this.#problems.hidden = !lines.length;
  }
}
