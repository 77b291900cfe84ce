/** @import { Format, Offer, Source } from "#viewer/shapes.js" */
import { copyToClipboard } from "#viewer/export/clipboard.js";
import { button, element } from "#viewer/parts/elements.js";

const MESSAGE_MS = 5000;

/** @param {string} name @param {Blob} blob */
export function download(name, blob) {
  const address = URL.createObjectURL(blob);
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** Lists the formats of a tab, copies or saves one, and tells how that went. */
export class ExportDialog {
  #dialog = element("dialog", { "aria-label": "Copy or save" });
  #message = element("div", { class: "toast", role: "alert", hidden: true });
  element = element("div", {}, this.#dialog, this.#message);
  #timer = 0;
  #source;
  #stem;

  /** @param {Source} source @param {string} [fileName] */
  constructor(source, fileName = "grammar") {
    this.#source = source;
    this.#stem = fileName.replace(/\.\w+$/, "");
    // The contents fill the dialog, so only a click beside it has this target.
    this.#dialog.addEventListener("click", ({ target }) => target === this.#dialog && this.#dialog.close());
  }

  /** @param {Offer[]} offers */
  open(offers) {
    const tables = offers.map((offer) =>
      element(
        "table",
        {},
        element("caption", {}, offer.title),
        ...offer.formats.map((format) => this.#row(offer, format)),
      ),
    );
    const none = !offers.length && element("p", {}, "There is nothing to copy or save here yet.");
    const close = button({ class: "" }, () => this.#dialog.close(), "Close");
    this.#dialog.replaceChildren(element("div", {}, element("div", { class: "offers" }, none, ...tables), close));
    this.#dialog.showModal();
  }

  /** @param {Format} format */
  copy(format) {
    const done =
      format.kind === "rows" ? "Copied as a table, for a document or a spreadsheet." : `Copied as ${format.title}.`;
    void this.#attempt(copyToClipboard(format), done);
  }

  /** @param {Offer} offer @param {Format} format */
  #row(offer, format) {
    /** @param {string} verb @param {() => void} action */
    const cell = (verb, action) =>
      element("td", {}, button({ class: "", "aria-label": `${verb} ${offer.title} as ${format.title}` }, action, verb));
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, format.title),
      cell("Copy", () => this.copy(format)),
      format.kind !== "rows" &&
        cell("Save", () => void this.#attempt(this.#save(`-${offer.name}.${format.suffix}`, format.make()), "")),
    );
  }

  /** @param {string} ending @param {Promise<string | Blob>} content */
  async #save(ending, content) {
    const blob = new Blob([await content]);
    if (this.#source.save) this.#source.save(ending, new Uint8Array(await blob.arrayBuffer()));
    else download(this.#stem + ending, blob);
  }

  /** @param {Promise<void>} work @param {string} done */
  async #attempt(work, done) {
    this.#dialog.close();
    this.#tell("Working…");
    const message = await work.then(
      () => done,
      (error) => (error instanceof Error ? error.message : String(error)),
    );
    this.#tell(message);
    this.#timer = setTimeout(() => this.#tell(""), message === done ? MESSAGE_MS : 3 * MESSAGE_MS);
  }

  /** @param {string} message */
  #tell(message) {
    clearTimeout(this.#timer);
    this.#message.textContent = message;
    this.#message.hidden = !message;
  }
}
