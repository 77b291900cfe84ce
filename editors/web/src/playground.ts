import { EditorState } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import { chips } from "../../../grammar_ls/viewer/web/parts/controls.js";
import { showHover } from "./cursor-hover";
import { Desk } from "./desk";
import { button, element } from "./dom";
import { type Draft, fileName, lastDraft, newDraft } from "./drafts";
import { format, rename, showFixes } from "./editing";
import { editorBasics } from "./editor";
import { onDrop, readFile } from "./files";
import { Follower } from "./follower";
import { createPreview } from "./preview";
import { Problems } from "./problems";
import { Session } from "./session";
import { StatusLine } from "./status";
import { attempt, showError } from "./tasks";
import { saveFile, toolbar } from "./toolbar";
import { Tools } from "./tools";

/** The page: an editor beside the preview, or on a phone one of the two. */
export class Playground {
  private readonly view = new EditorView();
  private readonly status: StatusLine = new StatusLine(() => this.session);
  private readonly problems: Problems = new Problems(
    this.view,
    () => showFixes(this.session),
    async () => {
      const { name, text } = this.desk.draft;
      return (await this.session.commandWithoutText<{ isGrammar: boolean }>("isGrammar", { name, text })).isGrammar;
    },
  );
  private readonly session: Session = new Session(this.view, {
    onStatus: (status) => this.status.show(status),
    onDiagnostics: (found) => this.problems.show(found),
    onOpen: () => {
      this.waiting.remove();
      this.follower.note("text");
      this.onReady();
    },
  });
  private readonly desk: Desk = new Desk({
    onOpen: (draft) => this.open(draft),
    onChangedElsewhere: (text) =>
      this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } }),
    onKept: (isKept) => (this.unkept.hidden = isKept),
    onError: showError,
  });
  private readonly viewer = createPreview(this.session, {
    fileName: () => this.desk.draft.name,
    onChoice: (choices) => this.desk.choose(choices),
    toEditor: () => this.toEditor(),
  });
  private readonly follower = new Follower(this.session, this.viewer);
  private readonly name = element("input", { class: "code", "aria-label": "File name", spellcheck: "false" });
  private readonly chooser = element("input", { type: "file", hidden: true });
  private readonly banner = element("div", { class: "notice", hidden: true });
  private readonly unkept = element(
    "div",
    { class: "notice", role: "alert", hidden: true },
    "This browser cannot keep the draft: its storage is full or switched off. Save the grammar as a file.",
  );
  private readonly sides = chips("Side", { text: "Grammar", preview: "Preview" }, (side) => this.showSide(side));
  private readonly waiting = element(
    "p",
    { class: "faint waiting" },
    "The tables will be here when Python has loaded.",
  );
  readonly element: HTMLElement;

  constructor(private readonly onReady: () => void) {
    const tools = new Tools(
      this.session,
      () => this.desk.draft,
      () => this.toEditor(),
    );
    const actions = toolbar(this.desk, {
      chooseFile: () => this.chooser.click(),
      showTools: () => tools.showMenu(),
      shownParser: () => this.viewer.parser,
    });
    const top = element(
      "div",
      { class: "top-bar" },
      element("h1", {}, "grammar-ls"),
      this.name,
      this.sides.element,
      actions,
    );
    const text = element(
      "section",
      { class: "text-side", "aria-label": "Editor" },
      this.view.dom,
      this.problems.element,
    );
    const preview = element(
      "section",
      { class: "preview-side", "aria-label": "Preview" },
      this.waiting,
      this.viewer.element,
    );
    const middle = element("div", { class: "sides" }, text, preview);
    this.element = element(
      "div",
      { class: "playground" },
      top,
      this.banner,
      this.unkept,
      middle,
      this.status.element,
      this.chooser,
    );
    this.name.addEventListener("change", () => {
      this.desk.change({ name: fileName(this.name.value) });
      this.showName();
    });
    this.chooser.addEventListener("change", () => {
      for (const file of this.chooser.files ?? []) this.openFile(file);
      this.chooser.value = "";
    });
    onDrop((file) => this.openFile(file));
    addEventListener("keydown", (event) => {
      const action = { s: () => saveFile(this.desk), o: () => this.chooser.click() }[event.key];
      if (!action || !(event.ctrlKey || event.metaKey) || event.altKey) return;
      event.preventDefault();
      action();
    });
  }

  start(): void {
    this.desk.openAddress();
  }

  private open(draft: Draft): void {
    const commands = { "Mod-.": showFixes, "Mod-i": showHover, F2: rename, "Shift-Alt-f": format };
    const keys = Object.entries(commands).map(([key, command]) => ({
      key,
      run: () => {
        command(this.session);
        return true;
      },
    }));
    const follow = EditorView.updateListener.of((update) => this.onUpdate(update));
    this.view.setState(
      EditorState.create({
        doc: draft.text,
        extensions: [keymap.of(keys), editorBasics, this.session.slot.of([]), follow],
      }),
    );
    this.problems.show();
    this.viewer.startOver(draft.choices);
    this.showName();
    this.showSide(draft.isFromLink ? "preview" : "text");
    const back = lastDraft() && button("Back to my draft", () => this.desk.openLast(), { class: "link" });
    this.tell(draft.isFromLink && back ? ["This grammar is from a link. Your own draft is kept. ", back] : []);
    if (!draft.isFromLink) this.view.focus();
  }

  private openFile(file: File): void {
    attempt(async () => {
      const { text, guess } = await readFile(file, this.session);
      this.desk.open(newDraft({ name: fileName(file.name), text }), true);
      if (guess)
        this.tell([`This file is not UTF-8, and was read as ${guess}. Check its letters. It will be saved as UTF-8.`]);
    });
  }

  private tell(parts: (Node | string)[]): void {
    this.banner.replaceChildren(...parts);
    this.banner.hidden = !parts.length;
  }

  private showName(): void {
    const { name } = this.desk.draft;
    this.name.value = name;
    document.title = `${name} · grammar-ls`;
    this.session.openAs(name);
  }

  private showSide(side: string): void {
    this.element.dataset.side = side;
    this.sides.show(side);
  }

  private toEditor(): void {
    this.showSide("text");
    this.view.focus();
  }

  private onUpdate({ docChanged, viewportChanged, selectionSet, state }: ViewUpdate): void {
    if (docChanged) {
      // The editor has one kind of line end, and the file keeps its own.
      const text = state.doc.sliceString(0, undefined, this.desk.draft.text.includes("\r\n") ? "\r\n" : "\n");
      // An update is no time for another, which opening the text would be.
      queueMicrotask(() => this.session.sendChanges());
      if (text !== this.desk.draft.text) this.desk.change({ text });
    }
    if (docChanged) this.follower.note("text");
    if (viewportChanged) this.follower.note("view");
    if (selectionSet) this.follower.note("cursor");
  }
}
