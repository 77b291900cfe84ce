/** What the tools have in common: waiting for the server, and showing a result. */
import { download } from "../../../grammar_ls/viewer/web/export/dialog.js";
import { copyToClipboard } from "../../../grammar_ls/viewer/web/export/clipboard.js";
import { Dialog } from "./dialog";
import { button, element, messageOf } from "./dom";

export function showError(error: unknown): void {
  new Dialog("That did not work", element("p", { role: "alert" }, messageOf(error)));
}

/** For a button's action. What it throws is shown. */
export function attempt(work: () => unknown): void {
  void (async () => await work())().catch(showError);
}

/** `work` fills the window. Closing the window cancels it. */
export function inDialog(title: string, work: (dialog: Dialog, signal: AbortSignal) => Promise<void>): void {
  const dialog = new Dialog(title, element("p", { class: "faint" }, "Working…"));
  const closing = new AbortController();
  dialog.element.addEventListener("close", () => closing.abort());
  work(dialog, closing.signal).catch((error) =>
    dialog.show([element("p", { role: "alert", class: "bad" }, messageOf(error))]),
  );
}

export function textBlock(text: string): HTMLElement {
  return element("pre", { class: "code", tabindex: 0 }, text);
}

export function copyButton(title: string, text: string): HTMLElement {
  const copy = async () => {
    await copyToClipboard({ title, kind: "text", suffix: "", make: () => Promise.resolve(text) });
    made.textContent = "Copied";
  };
  const made = button(title, () => attempt(copy));
  return made;
}

export function saveText(name: string, text: string): void {
  // With a type of text, some browsers would add .txt to the name.
  download(name, new Blob([text], { type: "application/octet-stream" }));
}
