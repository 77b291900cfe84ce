import { acceptCompletion, autocompletion, completionKeymap, type CompletionSource } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, nextDiagnostic } from "@codemirror/lint";
import {
  findReferencesKeymap,
  hoverTooltips,
  jumpToDefinitionKeymap,
  LSPPlugin,
  serverCompletionSource,
} from "@codemirror/lsp-client";
import { searchKeymap } from "@codemirror/search";
import { type Extension, Prec } from "@codemirror/state";
import { drawSelection, EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { colours } from "./colours";
import { cursorHover, hideHover } from "./cursor-hover";

/** A new line starts as the one above does. CodeMirror's own Enter also drops spaces after the cursor, and opens brackets up. */
function newLine(view: EditorView): boolean {
  const { from } = view.state.selection.main;
  const line = view.state.doc.lineAt(from);
  const indent = /^[ \t]*/.exec(line.text.slice(0, from - line.from))?.[0] ?? "";
  view.dispatch(view.state.replaceSelection(`\n${indent}`), { scrollIntoView: true, userEvent: "input" });
  return true;
}

/** CodeMirror would open a late answer in the next file too, and then fail at each key. */
const completions: CompletionSource = async (context) => {
  const openFile = () => context.view && LSPPlugin.get(context.view);
  const askedIn = openFile();
  const answer = await serverCompletionSource(context);
  return openFile() === askedIn ? answer : null;
};

/** Brackets and quotes do not close by themselves: in a grammar they are symbols, as in E'. */
export const editorBasics: Extension = [
  lineNumbers(),
  lintGutter(),
  history(),
  drawSelection(),
  highlightSpecialChars(),
  bracketMatching(),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "Grammar" }),
  placeholder("Type a grammar, such as  S -> a S b | ε"),
  colours,
  cursorHover,
  hoverTooltips(),
  autocompletion({ override: [completions], defaultKeymap: false, icons: false }),
  // Enter always ends the line. It would otherwise turn the last symbol of a rule into a longer name.
  Prec.highest(
    keymap.of([...completionKeymap.filter(({ key }) => key !== "Enter"), { key: "Tab", run: acceptCompletion }]),
  ),
  keymap.of([
    { key: "Enter", run: newLine },
    { key: "F8", run: nextDiagnostic },
    { key: "Escape", run: hideHover },
    ...jumpToDefinitionKeymap,
    ...findReferencesKeymap,
    ...searchKeymap,
    ...historyKeymap,
    ...defaultKeymap,
  ]),
];
