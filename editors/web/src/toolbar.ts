import type { Parser } from "../../../grammar_ls/viewer/web/shapes";
import type { Desk } from "./desk";
import { Dialog, showMenu } from "./dialog";
import { button, element } from "./dom";
import { allDrafts, beginningOf, type Draft, forget, newDraft, USUAL_NAME } from "./drafts";
import { EXAMPLES } from "./examples";
import { writeLink } from "./link";
import { attempt, copyButton, saveText } from "./tasks";

const KEYS = [
  ["Tab", "take the completion; Enter always starts a new line"],
  ["Ctrl+I", "show FIRST, FOLLOW and more for the symbol at the cursor, as the mouse does"],
  ["Ctrl+.", "fixes and refactorings"],
  ["F8", "go to the next problem"],
  ["F2", "rename"],
  ["F12, Shift+F12", "go to the rule, list the uses"],
  ["Shift+Alt+F", "format"],
  ["Ctrl+S, Ctrl+O", "save a file, open a file"],
];

export function saveFile(desk: Desk): void {
  saveText(desk.draft.name, desk.draft.text);
  desk.markSaved();
}

function showDrafts(desk: Desk): void {
  const dialog = new Dialog("Drafts in this browser");
  const row = (draft: Draft) => {
    const isOpen = draft.id === desk.draft.id;
    const start = beginningOf(draft.text);
    const remark = `${isOpen ? "open now" : new Date(draft.changed).toLocaleString()} · ${start}`;
    const remove = () => {
      if (!confirm(`Delete the draft ${draft.name}, which starts with “${start}”? This cannot be undone.`)) return;
      forget(draft);
      if (isOpen) desk.openLast();
      draw();
    };
    const open = dialog.menu([{ title: draft.name, remark, run: () => desk.open(draft, true) }]);
    return element("div", { class: "draft" }, open, button("Delete", remove, { "aria-label": `Delete ${draft.name}` }));
  };
  const draw = () => {
    const rows = allDrafts().map(row);
    dialog.show(rows.length ? rows : ["There are none yet. Each grammar that you change or open is kept here."]);
  };
  draw();
}

function share(draft: Draft): void {
  const link = writeLink(draft);
  const field = element("input", { value: link, readonly: true, class: "code", "aria-label": "Link" });
  const remark = "The link holds the grammar, the parser, the tab and the input. Nothing is stored on a server.";
  new Dialog("Share").show([element("p", {}, remark), field], [copyButton("Copy the link", link)]);
  field.select();
}

function showHelp(): void {
  const rows = KEYS.map(([keys, meaning]) =>
    element("tr", {}, element("th", { scope: "row" }, keys), element("td", {}, meaning)),
  );
  new Dialog(
    "Help",
    element(
      "p",
      {},
      "Write one rule on a line. A name with a rule is a nonterminal, and the first is the start symbol.",
    ),
    element("pre", { class: "code" }, "E -> E + T | T\nT -> id | ( E ) | ε"),
    element(
      "p",
      {},
      "For ε you can write eps, or nothing. BNF, EBNF, ABNF and the files of Bison and Lark are read too.",
    ),
    element("table", { class: "list" }, ...rows),
    element(
      "p",
      {},
      "On a Mac, use Cmd for Ctrl. ",
      element("a", { href: "notices.txt", target: "_blank" }, "Licences of the libraries"),
    ),
  );
}

interface Helpers {
  chooseFile: () => void;
  showTools: () => void;
  shownParser: () => Parser | null;
}

export function toolbar(desk: Desk, { chooseFile, showTools, shownParser }: Helpers): HTMLElement {
  const examples = EXAMPLES.map(({ title, name, text }) => ({
    title,
    run: () => desk.open(newDraft({ name, text }), false),
  }));
  const actions = {
    New: () => desk.open(newDraft({ name: USUAL_NAME, text: "" }), false),
    Examples: () => showMenu("Examples", examples),
    Drafts: () => showDrafts(desk),
    Open: chooseFile,
    Save: () => saveFile(desk),
    Share: () => share({ ...desk.draft, choices: { ...desk.draft.choices, parser: shownParser() } }),
    Tools: showTools,
    Help: showHelp,
  };
  const buttons = Object.entries(actions).map(([title, run]) => button(title, () => attempt(run)));
  return element("div", { class: "actions", role: "group", "aria-label": "Commands" }, ...buttons);
}
