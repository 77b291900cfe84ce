import { chooseByArrows } from "../../../grammar_ls/viewer/web/parts/controls.js";
import { button, element } from "./dom";

/** A window above the page. It ends with `Escape`, its last button, or a click beside it. */
export class Dialog {
  readonly body = element("div", { class: "dialog-body" });
  readonly element: HTMLDialogElement;
  private readonly buttons = element("div", { class: "dialog-buttons" });

  constructor(title: string, ...contents: (Node | string)[]) {
    const whole = element("div", {}, element("h2", {}, title), this.body, this.buttons);
    this.element = element("dialog", { class: "window", "aria-label": title }, whole);
    this.element.addEventListener("click", ({ target }) => target === this.element && this.close());
    this.element.addEventListener("close", () => this.element.remove());
    document.body.append(this.element);
    this.element.showModal();
    this.show(contents);
  }

  show(contents: (Node | string)[], buttons: HTMLElement[] = []): void {
    this.body.replaceChildren(...contents);
    this.buttons.replaceChildren(
      ...buttons,
      button("Close", () => this.close()),
    );
    this.element.querySelector<HTMLElement>("input, button:enabled")?.focus();
  }

  /** A list of things to do. Choosing one closes the window. */
  menu(entries: { title: string; remark?: string; run?: () => unknown }[]): HTMLElement {
    const buttons = entries.map(({ title, remark, run }) => {
      const made = button(title, () => {
        this.close();
        run?.();
      });
      if (remark) made.append(" ", element("span", { class: "faint" }, remark));
      return Object.assign(made, { disabled: !run });
    });
    const list = element("div", { class: "menu" }, ...buttons);
    chooseByArrows(list, true);
    return list;
  }

  close(): void {
    this.element.close();
  }
}

export function showMenu(title: string, entries: Parameters<Dialog["menu"]>[0]): void {
  const dialog = new Dialog(title);
  dialog.show([dialog.menu(entries)]);
}
