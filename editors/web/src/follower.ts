import type { Viewer } from "../../../grammar_ls/viewer/web/viewer.js";
import { refreshColours } from "./colours";
import { positionOf } from "./positions";
import type { Session } from "./session";

const PAUSE_MS = 120;

type Change = "text" | "view" | "cursor";

/** Brings the colours and the preview up to date in a pause of the typing, so that the squiggles come first. */
export class Follower {
  private readonly changes = new Set<Change>();
  private timer: number | undefined;

  constructor(
    private readonly session: Session,
    private readonly viewer: Viewer,
  ) {}

  note(change: Change): void {
    this.changes.add(change);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.catchUp(), PAUSE_MS);
  }

  private catchUp(): void {
    const { session, viewer, changes } = this;
    if (!session.isAnswering) return;
    // Old colours do no harm, and the preview tells of a failure.
    if (changes.has("text") || changes.has("view")) refreshColours(session).catch(() => undefined);
    if (changes.has("cursor")) {
      const { doc, selection } = session.view.state;
      const { line, character } = positionOf(doc, selection.main.from);
      viewer.follow({ line, column: character });
    }
    if (changes.has("text")) void viewer.reload();
    changes.clear();
  }
}
