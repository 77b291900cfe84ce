/** The parts of a run that are only read: the verdict, the trees and the derivation. */
/** @import { Context, Query, Run } from "#viewer/shapes.js" */
import { treePicture } from "#viewer/graph/tree.js";
import { button, element } from "#viewer/parts/elements.js";
import { counted } from "#viewer/parts/numbers.js";
import { symbol } from "#viewer/parts/symbols.js";

/** @param {Context} context @param {NonNullable<Run["advice"]>} advice @param {Query} query */
function adviceBox({ source }, { message, lines, edit }, query) {
  const add =
    edit && source.followAdvice && button({ class: "" }, () => source.followAdvice?.(query), "Add to the grammar");
  const text = lines.length > 0 && element("pre", { class: "code" }, lines.join("\n"));
  return element("div", { class: "advice" }, message, text && element("div", {}, text, add));
}

/** @param {Context} context @param {Run} run @param {Query} query @param {(span: [number, number]) => void} select */
export function verdictLines(context, run, query, select) {
  const { isAccepted, verdict, notes, errors, errorCount, repaired, advice } = run;
  const byEarley = () => context.go({ isEarley: true, view: "tree" });
  const other = isAccepted ? "Look for other trees" : "The input is in the language: show its tree";
  const earleyLink = run.metConflict && run.isInLanguage && button({}, byEarley, other);
  const lines = [
    element("div", {}, element("span", { class: isAccepted ? "good" : "bad" }, verdict), " ", earleyLink),
    ...(advice ? [adviceBox(context, advice, query)] : []),
    ...errors.map(({ span, message }) =>
      element(
        "div",
        {},
        button({ class: "remark", title: "Select it in the input" }, () => select(span), message),
      ),
    ),
  ];
  if (errorCount > errors.length) {
    lines.push(element("div", { class: "faint" }, `${counted(errorCount - errors.length, "more error")} not shown.`));
  }
  if (repaired !== null) {
    const text = element("span", { class: "code repaired" }, repaired);
    lines.push(element("div", {}, "Without the skipped characters, the input parses: ", text));
  }
  return [...lines, ...notes.map((note) => element("div", { class: "faint" }, note))];
}

/** @param {Context} context @param {Run} run */
export function treesOf(context, { trees }) {
  if (trees.length === 1) return treePicture(context, trees[0], "Parse tree", true);
  const cards = trees.map((tree, index) => {
    const name = index ? "Second tree" : "First tree";
    const caption = element("figcaption", {}, element("b", {}, name));
    return element("figure", { class: "card" }, caption, treePicture(context, tree, name));
  });
  return element("div", { class: "cards" }, ...cards);
}

/** In each form, the nonterminal that the next step replaces is underlined. @param {Context} context @param {Run} run */
export function derivationOf(context, { derivation: { isLeftmost, forms, isCut }, trees }) {
  const lines = forms.map((form) => {
    const next = isLeftmost ? form.findIndex(context.isNonterminal) : form.findLastIndex(context.isNonterminal);
    const symbols = form.map((name) => symbol(context, name));
    symbols[next]?.classList.add("replaced");
    return element("li", {}, ...(form.length ? symbols.flatMap((each) => [each, " "]) : ["ε"]));
  });
  const title = `${isLeftmost ? "Leftmost" : "Rightmost"} derivation${trees.length > 1 ? " of the first tree" : ""}`;
  return element(
    "div",
    {},
    element("p", {}, element("b", {}, title)),
    element("ol", { class: "derivation code" }, ...lines),
    isCut && element("p", { class: "faint" }, "The rest is too long to show."),
  );
}
