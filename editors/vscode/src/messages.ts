/** What the extension and its webview say to each other. */
import type { Answers, Choices, Place, Query } from "../../../grammar_ls/viewer/web/shapes";

export type FromWebview =
  | { kind: "ask"; id: string; request: keyof Answers; query?: Query }
  | { kind: "ready" }
  | { kind: "reveal"; place: Place }
  | { kind: "advice"; query: Query }
  | { kind: "save"; ending: string; bytes: Uint8Array };

export type ToWebview =
  | { kind: "answer"; id: string; answer: unknown }
  | { kind: "failure"; id: string; message: string }
  | { kind: "reload" }
  | { kind: "tab"; tab: string }
  | { kind: "cursor"; cursor: Choices["cursor"] }
  | { kind: "pin"; isPinned: boolean };

/** What VS Code keeps of a preview, to bring it back in a new window. */
export interface SavedState {
  uri: string;
  isPinned?: boolean;
  choices?: Choices;
  /** By the URI of each grammar that it has shown before. */
  earlier?: Record<string, Choices | undefined>;
}
