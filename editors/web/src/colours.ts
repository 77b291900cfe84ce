/** The colours of symbols and the hints after alternatives, as the server gives them for the lines in view. */
import { type Range as Placed, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { InlayHint, SemanticTokens } from "vscode-languageserver-protocol";
import { element } from "./dom";
import { offsetOf, positionOf } from "./positions";
import type { Session } from "./session";

/** In the order of the server's legend. */
const KINDS = ["nonterminal", "terminal", "terminal"];
const MODIFIERS = ["definition", "nullable", "unreachable"];

const replace = StateEffect.define<DecorationSet>();

export const colours = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((each) => each.is(replace))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

class Hint extends WidgetType {
  constructor(readonly text: string) {
    super();
  }

  eq(other: Hint): boolean {
    return other.text === this.text;
  }

  /** The style sheet draws the text, so that it is no part of what is read out or copied. */
  toDOM(): HTMLElement {
    return element("span", { class: "hint", "data-text": this.text });
  }
}

function symbolMarks(text: Text, { data }: SemanticTokens): Placed<Decoration>[] {
  const marks = [];
  let [line, character] = [0, 0];
  for (let index = 0; index < data.length; index += 5) {
    const [lines, columns, length, kind, modifiers] = data.slice(index, index + 5);
    [line, character] = lines ? [line + lines, columns] : [line, character + columns];
    const [from, to] = [character, character + length].map((each) => offsetOf(text, { line, character: each }));
    const names = [KINDS[kind], ...MODIFIERS.filter((_, bit) => modifiers & (1 << bit))];
    if (from < to)
      marks.push(Decoration.mark({ class: names.map((name) => `symbol-${name}`).join(" ") }).range(from, to));
  }
  return marks;
}

/** A `#` may be a terminal. So a line counts as a comment only if the server has found no symbol in it. */
function otherMarks(text: Text, from: number, to: number, symbols: Placed<Decoration>[]): Placed<Decoration>[] {
  const withSymbols = new Set(symbols.map((mark) => text.lineAt(mark.from).number));
  const marks = [];
  for (let number = text.lineAt(from).number; number <= text.lineAt(to).number; number++) {
    const line = text.line(number);
    const comment = !withSymbols.has(number) && /^\s*(#|\/\/).*/.exec(line.text);
    const found = comment || /^\s*%[\w-]+/.exec(line.text);
    if (found)
      marks.push(
        Decoration.mark({ class: comment ? "comment" : "directive" }).range(line.from, line.from + found[0].length),
      );
  }
  return marks;
}

export async function refreshColours(session: Session): Promise<void> {
  const { view } = session;
  const [text, { from, to }] = [view.state.doc, view.viewport];
  const range = { start: positionOf(text, from), end: positionOf(text, to) };
  const [tokens, hints] = await Promise.all([
    session.request<SemanticTokens | null>("textDocument/semanticTokens/range", { range }),
    session.request<InlayHint[] | null>("textDocument/inlayHint", { range }),
  ]);
  if (view.state.doc !== text) return;
  const symbols = symbolMarks(text, tokens ?? { data: [] });
  const widgets = (hints ?? []).map(({ label, position }) =>
    Decoration.widget({ widget: new Hint(label as string), side: 1 }).range(offsetOf(text, position)),
  );
  const all = [...symbols, ...otherMarks(text, from, to, symbols), ...widgets];
  view.dispatch({ effects: replace.of(Decoration.set(all, true)) });
}
