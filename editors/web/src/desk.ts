import type { Choices } from "../../../grammar_ls/viewer/web/shapes";
import { type Draft, draftWithId, keep, lastDraft, newDraft, watchDrafts } from "./drafts";
import { EXAMPLES } from "./examples";
import { readLink } from "./link";

interface DeskEvents {
  /** Another grammar is to be shown. */
  onOpen(draft: Draft): void;
  /** Another tab of the browser has changed the present one. */
  onChangedElsewhere(text: string): void;
  onKept(isKept: boolean): void;
  onError(error: unknown): void;
}

/** Which grammar is open. An example or a link becomes a draft with its first change. */
export class Desk {
  draft: Draft = newDraft(EXAMPLES[0]);
  /** Whether it is the user's work, which must not get lost. */
  private isOwn = false;
  private isKept = true;

  constructor(private readonly events: DeskEvents) {
    addEventListener("hashchange", () => this.openAddress());
    addEventListener("beforeunload", (event) => !this.isKept && event.preventDefault());
    watchDrafts((id) => {
      const changed = id === this.draft.id && draftWithId(id);
      if (changed && changed.text !== this.draft.text) events.onChangedElsewhere((this.draft.text = changed.text));
    });
  }

  /** The history's entry remembers its draft, so after a reload each tab has its own again, also below a link. */
  openAddress(): void {
    const remembered = draftWithId((history.state as { draft?: string } | null)?.draft);
    if (remembered) return this.show(remembered, true);
    try {
      const linked = readLink(location.hash);
      if (linked) return this.show(newDraft({ ...linked, isFromLink: true }), false);
    } catch (error) {
      this.events.onError(error);
    }
    this.openLast();
  }

  openLast(): void {
    const last = lastDraft();
    this.open(last ?? newDraft(EXAMPLES[0]), Boolean(last));
  }

  /** For all but a link. */
  open(draft: Draft, isOwn: boolean): void {
    if (!this.isKept && !confirm("The browser could not keep the present grammar. Leave it without saving?")) return;
    // The Back button then leads to the link again.
    if (location.hash) history.pushState(null, "", location.pathname + location.search);
    this.show({ ...draft, isFromLink: false }, isOwn);
  }

  change(change: Partial<Pick<Draft, "name" | "text">>): void {
    Object.assign(this.draft, change, { changed: Date.now() });
    this.isOwn = true;
    this.store();
  }

  choose(choices: Choices): void {
    this.draft.choices = { ...choices, cursor: null };
    if (this.isOwn) this.store();
  }

  /** After the user has saved it as a file. */
  markSaved(): void {
    this.isKept = true;
  }

  private show(draft: Draft, isOwn: boolean): void {
    [this.draft, this.isOwn, this.isKept] = [draft, isOwn, true];
    history.replaceState(null, "");
    this.events.onOpen(draft);
    if (isOwn) this.store();
  }

  private store(): void {
    this.isKept = keep(this.draft);
    if (!history.state) history.replaceState({ draft: this.draft.id }, "");
    this.events.onKept(this.isKept);
  }
}
