/** A link has the grammar after its `#`, which a browser sends to no server. */
import { PARSER_TITLES } from "../../../grammar_ls/viewer/web/parts/parsers.js";
import type { Choices, Parser } from "../../../grammar_ls/viewer/web/shapes";
import { TABS } from "../../../grammar_ls/viewer/web/tabs/registry.js";
import { CONSTRUCTIONS } from "../../../grammar_ls/viewer/web/tabs/steps.js";
import { VIEWS } from "../../../grammar_ls/viewer/web/tabs/try-input.js";
import { type Draft, fileName, USUAL_NAME } from "./drafts";

/** Chromium opens no longer address. */
const LONGEST_LINK = 2_000_000;

/** Undefined if the address has no grammar. A choice that is unknown is left out. */
export function readLink(hash: string): Pick<Draft, "name" | "text" | "choices"> | undefined {
  const parts = hash.slice(1).split("&");
  // `URLSearchParams` would turn each + of the grammar into a space.
  const field = (name: string) => {
    const part = parts.find((each) => each.startsWith(`${name}=`));
    try {
      return part && decodeURIComponent(part.slice(name.length + 1));
    } catch {
      throw new Error("This link is damaged or cut short, so its grammar was not opened.");
    }
  };
  const text = field("g");
  if (text === undefined) return undefined;
  const choices: Partial<Choices> = { input: field("input") ?? null, isEarley: field("parser") === "earley" };
  const known = (name: string, values: string[]) => values.find((each) => each === field(name));
  choices.parser = (known("parser", Object.keys(PARSER_TITLES)) as Parser | undefined) ?? null;
  const others = { tab: TABS.map(({ id }) => id), view: Object.keys(VIEWS), construction: Object.keys(CONSTRUCTIONS) };
  for (const name of ["tab", "view", "construction"] as const) {
    const value = known(name, others[name]);
    if (value) choices[name] = value;
  }
  if (/^\d{1,4}(\.\d{1,4}){0,999}$/.test(field("branches") ?? ""))
    choices.branches = field("branches")?.split(".").map(Number);
  return { name: fileName(field("name") ?? ""), text, choices };
}

export function writeLink({ name, text, choices }: Draft): string {
  const { tab, input, view, construction, parser, isEarley, branches } = choices;
  const fields = {
    g: text,
    name: name === USUAL_NAME ? null : name,
    parser: isEarley && tab === "try" ? "earley" : parser,
    tab,
    input,
    view: tab === "try" ? view : null,
    branches: tab === "try" && branches?.some(Boolean) ? branches.join(".") : null,
    construction: tab === "steps" ? construction : null,
  };
  // Markdown and mail programs take some of the signs that `encodeURIComponent` keeps for the end of a link.
  const encoded = (value: string) =>
    encodeURIComponent(new TextDecoder().decode(new TextEncoder().encode(value))).replace(
      /[!'()*]|\.$/g,
      (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
    );
  const parts = Object.entries(fields).flatMap(([key, value]) =>
    typeof value === "string" ? `${key}=${encoded(value)}` : [],
  );
  const link = `${location.origin}${location.pathname}#${parts.join("&")}`;
  if (link.length > LONGEST_LINK) throw new Error("This grammar is too large for a link. Save it as a file.");
  return link;
}
