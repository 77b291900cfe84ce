/** The hover for a key or a finger. CodeMirror's own is dropped when squiggles or colours arrive before it. */
import { LSPPlugin } from "@codemirror/lsp-client";
import { StateEffect, StateField } from "@codemirror/state";
import { type EditorView, showTooltip, type Tooltip } from "@codemirror/view";
import DOMPurify from "dompurify";
import type { Hover, MarkupContent } from "vscode-languageserver-protocol";
import { element } from "./dom";
import { positionOf } from "./positions";
import type { Session } from "./session";
import { attempt } from "./tasks";

const replace = StateEffect.define<Tooltip | null>();

export const cursorHover = StateField.define<Tooltip | null>({
  create: () => null,
  update(old, { effects, docChanged, selection }) {
    const effect = effects.find((each) => each.is(replace));
    return effect ? effect.value : docChanged || selection ? null : old;
  },
  provide: (field) => showTooltip.from(field),
});

export function showHover(session: Session): void {
  const { view } = session;
  const { doc, selection } = view.state;
  const { head } = selection.main;
  attempt(async () => {
    const hover = await session.request<Hover | null>("textDocument/hover", { position: positionOf(doc, head) });
    if (view.state.doc !== doc || view.state.selection.main.head !== head) return;
    const html = hover && LSPPlugin.get(view)?.docToHTML(hover.contents as MarkupContent);
    const contents = html ? DOMPurify.sanitize(html, { RETURN_DOM_FRAGMENT: true }) : "Put the cursor on a symbol.";
    const dom = element("div", { class: "cm-tooltip-hover cm-lsp-documentation", role: "status" }, contents);
    view.dispatch({ effects: replace.of({ pos: head, create: () => ({ dom }) }) });
  });
}

export function hideHover(view: EditorView): boolean {
  if (!view.state.field(cursorHover)) return false;
  view.dispatch({ effects: replace.of(null) });
  return true;
}
