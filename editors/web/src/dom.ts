/** The viewer's way of making elements, in which text never becomes markup. */
import { button as link, element } from "../../../grammar_ls/viewer/web/parts/elements.js";

export { element };

export function button(
  text: string,
  action: () => unknown,
  attributes: Record<string, string> = {},
): HTMLButtonElement {
  return link({ class: "", ...attributes }, () => void action(), text);
}

/** The server's refusals are plain objects. */
export function messageOf(error: unknown): string {
  return String((error as { message?: string } | null)?.message ?? error);
}
