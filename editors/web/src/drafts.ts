/** The user's grammars in this browser. Each has a key of its own, so opening one never overwrites another. */
import type { Choices } from "../../../grammar_ls/viewer/web/shapes";

export const USUAL_NAME = "grammar.cfg";
const PREFIX = "grammar-ls draft ";
const LAST = "grammar-ls last draft";

export interface Draft {
  id: string;
  name: string;
  text: string;
  choices: Partial<Choices>;
  /** In milliseconds since 1970. */
  changed: number;
  /** Its link opens it again, and the page without a link does not. */
  isFromLink?: boolean;
}

export function newDraft(contents: Pick<Draft, "name" | "text"> & Partial<Draft>): Draft {
  return { id: crypto.getRandomValues(new Uint32Array(2)).join("-"), choices: {}, changed: Date.now(), ...contents };
}

/** A name that is safe to save a file under. */
export function fileName(typed: string): string {
  return [...typed.replace(/[\p{C}/\\:*?"<>|]/gu, "").replace(/^[\s.]+|\s+$/g, "")].slice(-100).join("") || USUAL_NAME;
}

/** Many drafts have the same name. */
export function beginningOf(text: string): string {
  return text.trim().replace(/\s+/g, " ").slice(0, 50);
}

/** A browser may forbid all storage. Then there are no drafts. */
function stored(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

export function draftWithId(id: unknown): Draft | undefined {
  try {
    const draft = JSON.parse(stored(PREFIX + String(id)) ?? "") as Draft;
    return typeof draft.text === "string" && typeof draft.name === "string" ? draft : undefined;
  } catch {
    return undefined;
  }
}

export function lastDraft(): Draft | undefined {
  return draftWithId(stored(LAST)) ?? allDrafts().find(({ isFromLink }) => !isFromLink);
}

/** The newest comes first. */
export function allDrafts(): Draft[] {
  try {
    const ids = Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : []));
    return ids.flatMap((id) => draftWithId(id) ?? []).sort((one, other) => other.changed - one.changed);
  } catch {
    return [];
  }
}

/** Gives whether the browser has taken it. */
export function keep(draft: Draft): boolean {
  try {
    localStorage.setItem(PREFIX + draft.id, JSON.stringify(draft));
    if (!draft.isFromLink) localStorage.setItem(LAST, draft.id);
    return true;
  } catch {
    return false;
  }
}

export function forget(draft: Draft): void {
  localStorage.removeItem(PREFIX + draft.id);
}

/** Calls back with the id of each draft that another tab changes. */
export function watchDrafts(onChange: (id: string) => void): void {
  addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && onChange(key.slice(PREFIX.length)));
}
