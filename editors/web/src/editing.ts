/** The edits that the server makes: fixes, renaming, formatting, and the choice of parsers. */
import type { CodeAction, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver-protocol";
import { button, element, messageOf } from "./dom";
import { applyEdit, positionOf, spanOf } from "./positions";
import type { Session } from "./session";
import { attempt, inDialog } from "./tasks";

export function showFixes(session: Session): void {
  const { view } = session;
  const [text, { from, to }] = [view.state.doc, view.state.selection.main];
  const range = { start: positionOf(text, from), end: positionOf(text, to) };
  const context = { diagnostics: [], only: ["quickfix", "refactor"] };
  inDialog("Fixes and refactorings", async (dialog, signal) => {
    const actions = await session.request<CodeAction[]>("textDocument/codeAction", { range, context }, signal);
    const entries = actions.map(({ title, edit, disabled }) => {
      const apply = () => {
        applyEdit(view, text, edit);
        view.focus();
      };
      return { title, remark: disabled?.reason, run: edit && (() => attempt(apply)) };
    });
    dialog.show([entries.length ? dialog.menu(entries) : "There is no fix and no refactoring at the cursor."]);
  });
}

export function rename(session: Session): void {
  const { view } = session;
  const text = view.state.doc;
  const position = positionOf(text, view.state.selection.main.head);
  inDialog("Rename", async (dialog) => {
    const range = await session.request<Range | null>("textDocument/prepareRename", { position });
    if (!range) return dialog.show(["Put the cursor on a symbol first."]);
    const { from, to } = spanOf(text, range);
    const field = element("input", { value: text.sliceString(from, to), spellcheck: "false", autocapitalize: "off" });
    const refusal = element("p", { role: "alert", class: "bad" });
    const submit = async () => {
      try {
        applyEdit(
          view,
          text,
          await session.request<WorkspaceEdit | null>("textDocument/rename", { position, newName: field.value }),
        );
        dialog.close();
        view.focus();
      } catch (error) {
        refusal.textContent = messageOf(error);
      }
    };
    field.addEventListener("keydown", ({ key, isComposing }) => key === "Enter" && !isComposing && void submit());
    dialog.show([element("label", {}, "New name", field), refusal], [button("Rename", submit)]);
    field.select();
  });
}

export function format(session: Session): void {
  const text = session.view.state.doc;
  const options = { tabSize: 4, insertSpaces: true };
  attempt(async () =>
    applyEdit(session.view, text, await session.request<TextEdit[] | null>("textDocument/formatting", { options })),
  );
}

interface Parsers {
  choices: { name: string; title: string; isChecked: boolean }[];
  edit?: WorkspaceEdit | null;
}

export function chooseParsers(session: Session): void {
  const text = session.view.state.doc;
  inDialog("Choose parsers to check", async (dialog) => {
    const { choices } = await session.command<Parsers>("parsers", {});
    const boxes = choices.map(({ name, isChecked }) =>
      element("input", { type: "checkbox", value: name, checked: isChecked }),
    );
    const apply = async () => {
      const parsers = boxes.filter((box) => box.checked).map((box) => box.value);
      applyEdit(session.view, text, (await session.command<Parsers>("parsers", { parsers })).edit);
      dialog.close();
    };
    const labels = choices.map(({ title }, index) => element("label", {}, boxes[index], title));
    const remark = element(
      "p",
      { class: "faint" },
      "Their conflicts get squiggles. The choice is written into the grammar.",
    );
    dialog.show([element("div", { class: "menu" }, ...labels), remark], [button("Apply", () => attempt(apply))]);
  });
}
