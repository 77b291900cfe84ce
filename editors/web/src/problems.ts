import { forEachDiagnostic, type Diagnostic as Mark, setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic } from "vscode-languageserver-protocol";
import { button, element } from "./dom";
import { spanOf } from "./positions";

const SEVERITIES = ["error", "warning", "info", "hint"] as const;
const WORDS = { error: "Error", warning: "Warning", info: "Note", hint: "Hint" };

/** The squiggles, and the same as a list, since a phone has no hover. */
export class Problems {
  readonly element = element("ul", { class: "problem-list", "aria-label": "Problems" });
  private readonly whyEmpty = element("li", { class: "faint" });

  constructor(
    private readonly view: EditorView,
    private readonly showFixes: () => void,
    private readonly isGrammar: () => Promise<boolean>,
  ) {}

  /** Without a list, it is not known whether there are any. */
  show(found?: Diagnostic[]): void {
    const { view } = this;
    const marks = (found ?? []).map(({ range, message, severity = 1 }): Mark => {
      const fixes = { name: "Fixes…", apply: () => this.select(mark) && this.showFixes() };
      const mark: Mark = {
        ...spanOf(view.state.doc, range),
        message: message as string,
        severity: SEVERITIES[severity - 1],
        actions: [fixes],
      };
      return mark;
    });
    view.dispatch(setDiagnostics(view.state, marks));
    const rows = marks.sort((one, other) => one.from - other.from).map((mark) => this.row(mark));
    this.element.replaceChildren(...rows);
    if (!found) this.whyEmpty.textContent = "";
    else if (!found.length) this.tellWhyEmpty();
  }

  /** The server has nothing to say of a text that is no grammar. */
  private tellWhyEmpty(): void {
    const row = this.whyEmpty;
    this.element.append(row);
    this.isGrammar().then(
      (isGrammar) => (row.textContent = isGrammar ? "No problems." : "There is no rule yet. Write one as S -> a S b."),
      () => row.remove(),
    );
  }

  private row(mark: Mark): HTMLElement {
    const place = `${WORDS[mark.severity]}, line ${this.view.state.doc.lineAt(mark.from).number}`;
    return element(
      "li",
      { class: mark.severity },
      button(place, () => this.select(mark) && this.view.focus(), { class: "link" }),
      element("span", { class: "message" }, mark.message),
      button("Fixes…", () => this.select(mark) && this.showFixes()),
    );
  }

  /** The editor knows where the squiggle has moved since. Gives whether it is still there. */
  private select(wanted: Mark): boolean {
    let isThere = false;
    forEachDiagnostic(this.view.state, (mark, from, to) => {
      if (mark !== wanted) return;
      this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
      isThere = true;
    });
    return isThere;
  }
}
