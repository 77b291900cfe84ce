/** Between the server's lines and columns, and CodeMirror's offsets. Both count UTF-16 units. */
import { isolateHistory } from "@codemirror/commands";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Position, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver-protocol";

export function offsetOf(text: Text, { line, character }: Position): number {
  if (line >= text.lines) return text.length;
  const { from, to } = text.line(line + 1);
  return Math.min(from + character, to);
}

export function positionOf(text: Text, offset: number): Position {
  const { number, from } = text.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

export function spanOf(text: Text, { start, end }: Range): { from: number; to: number } {
  return { from: offsetOf(text, start), to: offsetOf(text, end) };
}

export function select(view: EditorView, range: Range): void {
  const { from, to } = spanOf(view.state.doc, range);
  view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
}

/** One undo takes it back. It is refused if the text is no longer the one that the edit was made for. */
export function applyEdit(view: EditorView, madeFor: Text, edit: WorkspaceEdit | TextEdit[] | null | undefined): void {
  if (!view.state.doc.eq(madeFor))
    throw new Error("The text has changed in the meantime, so nothing was done. Try again.");
  const edits = Array.isArray(edit) ? edit : Object.values(edit?.changes ?? {}).flat();
  const changes = edits.map(({ range, newText }) => ({ ...spanOf(madeFor, range), insert: newText }));
  view.dispatch({ changes, annotations: isolateHistory.of("full"), scrollIntoView: true });
}
