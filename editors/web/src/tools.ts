/** The commands that work on a whole grammar. */
import { redo, undo } from "@codemirror/commands";
import type { WorkspaceEdit } from "vscode-languageserver-protocol";
import { showHover } from "./cursor-hover";
import { showMenu } from "./dialog";
import { button, element } from "./dom";
import { allDrafts, beginningOf, type Draft } from "./drafts";
import { chooseParsers, format, rename, showFixes } from "./editing";
import { EXAMPLES } from "./examples";
import { applyEdit } from "./positions";
import type { Session } from "./session";
import { attempt, copyButton, inDialog, saveText, textBlock } from "./tasks";

interface Report {
  content: string;
}

interface Transformed extends Report {
  text: string;
  edit: WorkspaceEdit | null;
  notes: string[];
}

function notesOf(notes: string[]): HTMLElement[] {
  return notes.map((note) => element("p", { class: "notice" }, note));
}

export class Tools {
  constructor(
    private readonly session: Session,
    private readonly current: () => Draft,
    private readonly toEditor: () => void,
  ) {}

  showMenu(): void {
    const { session } = this;
    const inEditor = (command: () => unknown) => () => {
      this.toEditor();
      command();
    };
    showMenu("Tools", [
      { title: "Transform…", run: () => this.chooseStep([]) },
      { title: "Show the shortest sentences", run: () => this.sentences(false) },
      { title: "Show random sentences", run: () => this.sentences(true) },
      { title: "Compare with…", run: () => this.chooseOther() },
      { title: "Convert to…", run: () => this.choose("Convert to", "targets", (target) => this.convert(target)) },
      { title: "Choose parsers to check…", run: () => chooseParsers(session) },
      { title: "Explain the symbol at the cursor", remark: "Ctrl+I", run: inEditor(() => showHover(session)) },
      { title: "Fixes and refactorings…", remark: "Ctrl+.", run: () => showFixes(session) },
      { title: "Rename…", remark: "F2", run: () => rename(session) },
      { title: "Format", remark: "Shift+Alt+F", run: inEditor(() => format(session)) },
      { title: "Undo", remark: "Ctrl+Z", run: inEditor(() => undo(session.view)) },
      { title: "Redo", remark: "Ctrl+Y", run: inEditor(() => redo(session.view)) },
    ]);
  }

  private get stem(): string {
    return this.current().name.replace(/\.\w+$/, "");
  }

  private choose(title: string, of: "steps" | "targets", run: (name: string) => void): void {
    inDialog(title, async (dialog) => {
      const choices = await this.session.commandWithoutText<{ name: string; title: string }[]>("choices", { of });
      dialog.show([dialog.menu(choices.map(({ name, title }) => ({ title, remark: name, run: () => run(name) })))]);
    });
  }

  private chooseStep(earlier: string[]): void {
    this.choose("Transform", "steps", (step) => this.transform([...earlier, step]));
  }

  private transform(steps: string[]): void {
    const { view } = this.session;
    const before = view.state.doc;
    const ask = (format: string, signal?: AbortSignal) =>
      this.session.command<Transformed>("transform", { steps, format }, signal);
    inDialog(`Transform: ${steps.join(", ")}`, async (dialog, signal) => {
      const { text, edit, notes, content } = await ask("text", signal);
      const closing = (action: () => void) => () => {
        dialog.close();
        attempt(action);
      };
      const save = (title: string, format: string, suffix: string) =>
        button(`Save as ${title}`, () =>
          attempt(async () => saveText(`${this.stem}-working.${suffix}`, (await ask(format)).content)),
        );
      const saves = element("p", {}, save("Markdown", "markdown", "md"), " ", save("LaTeX", "latex", "tex"));
      const working = element("details", {}, element("summary", {}, "The working"), textBlock(content), saves);
      const apply = edit
        ? [
            button(
              "Apply",
              closing(() => applyEdit(view, before, edit)),
            ),
          ]
        : [];
      const result = edit ? textBlock(text) : element("p", {}, "This changes nothing in the grammar.");
      dialog.show(
        [...notesOf(notes), result, working],
        [
          ...apply,
          button(
            "Add a step…",
            closing(() => this.chooseStep(steps)),
          ),
        ],
      );
    });
  }

  private report(title: string, command: string, fields: object): void {
    inDialog(title, async (dialog, signal) => {
      const { content } = await this.session.command<Report>(command, { ...fields, format: "text" }, signal);
      dialog.show([textBlock(content)], [copyButton("Copy", content)]);
    });
  }

  private sentences(random: boolean): void {
    this.report("Sentences", "sentences", { random });
  }

  private chooseOther(): void {
    const compare = (name: string, otherText: string) =>
      this.report("Comparison", "compare", { other: `untitled:${encodeURIComponent(name)}`, otherText });
    const paste = () =>
      inDialog("Compare with", (dialog) => {
        const area = element("textarea", {
          rows: 10,
          class: "code",
          spellcheck: "false",
          "aria-label": "The other grammar",
        });
        dialog.show([area], [button("Compare", () => compare("pasted.cfg", area.value))]);
        return Promise.resolve(area.focus());
      });
    const drafts = allDrafts().filter(({ id }) => id !== this.current().id);
    showMenu("Compare with", [
      { title: "A grammar that I paste…", run: paste },
      ...drafts.map(({ name, text }) => ({
        title: name,
        remark: `your draft · ${beginningOf(text)}`,
        run: () => compare(name, text),
      })),
      ...EXAMPLES.map(({ title, name, text }) => ({ title, remark: "example", run: () => compare(name, text) })),
    ]);
  }

  private convert(to: string): void {
    inDialog("Converted grammar", async (dialog, signal) => {
      const answer = await this.session.command<Report & { suffix: string; losses: string[] }>(
        "convert",
        { to },
        signal,
      );
      const save = button("Save", () => saveText(`${this.stem}-${to}${answer.suffix}`, answer.content));
      dialog.show([...notesOf(answer.losses), textBlock(answer.content)], [copyButton("Copy", answer.content), save]);
    });
  }
}
