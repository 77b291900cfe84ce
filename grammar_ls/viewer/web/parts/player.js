import { button, element } from "#viewer/parts/elements.js";
import { clamp } from "#viewer/parts/numbers.js";

/** How long each step is shown. */
const PACES_MS = { Slow: 3000, Normal: 1400, Fast: 500 };

/**
 * What a player steps through. Its steps count from 0.
 * @typedef {object} Show
 * @property {(index: number) => void} show
 * @property {(index: number) => boolean} [waitsAt] Whether playing stops at this step.
 * @property {(direction: number) => boolean} [turnPage] Called past either end. Gives whether there is more that way.
 */

/** The buttons and keys that step forwards and back, and play. */
export class Player {
  index = 0;
  #count = 0;
  /** @type {number | undefined} */
  #timer;
  #play = button({ class: "play", "aria-keyshortcuts": "Space" }, () => this.#toggle(), "Play");
  #pace = element(
    "select",
    { "aria-label": "Speed" },
    ...Object.keys(PACES_MS).map((name) => element("option", {}, name)),
  );
  position = element("span", { class: "position" });
  /** The remote control of a projector sends `PageUp` and `PageDown`. @type {Record<string, {keys: string[], to: () => number}>} */
  #moves = {
    First: { keys: ["Home"], to: () => 0 },
    Back: { keys: ["ArrowLeft", "ArrowUp", "PageUp"], to: () => this.index - 1 },
    Next: { keys: ["ArrowRight", "ArrowDown", "PageDown"], to: () => this.index + 1 },
    Last: { keys: ["End"], to: () => this.#count - 1 },
  };
  #show;

  /** @param {Show} show */
  constructor(show) {
    this.#show = show;
    this.#pace.value = "Normal";
    const [first, back, next, last] = Object.entries(this.#moves).map(([name, { keys, to }]) =>
      button({ class: "", "aria-keyshortcuts": keys.join(" ") }, () => this.jump(to()), name),
    );
    const buttons = element("span", { class: "buttons" }, first, back, this.#play, next, last, this.#pace);
    this.element = element("span", { class: "player" }, buttons, this.position);
  }

  /** The keys work anywhere in this part, except where they have another use. @param {HTMLElement} part */
  listenIn(part) {
    part.addEventListener("keydown", (event) => {
      const { target, key } = event;
      if (event.defaultPrevented || event.altKey || this.element.closest("[hidden]") || !(target instanceof Element))
        return;
      if (
        target.closest("input:not([type]), select, textarea") ||
        (key.startsWith("Arrow") && target.closest(".canvas"))
      )
        return;
      const move = Object.values(this.#moves).find(({ keys }) => keys.includes(key));
      if (move) this.jump(move.to());
      else if (key === " " && !target.closest("button:not([aria-checked=true]), input")) this.#toggle();
      else return;
      event.preventDefault();
    });
  }

  /** For new steps. Playing goes on. @param {number} count @param {number} index */
  load(count, index) {
    this.#count = count;
    this.#go(clamp(index, 0, count - 1));
  }

  /** For a move by the user, which stops the playing. @param {number} index */
  jump(index) {
    this.stop();
    this.#go(index);
  }

  stop() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#play.textContent = "Play";
  }

  /** Gives whether it has moved. @param {number} index */
  #go(index) {
    if (index < 0 || index >= this.#count) return this.#show.turnPage?.(Math.sign(index)) ?? false;
    this.#show.show((this.index = index));
    return true;
  }

  #toggle() {
    if (this.#timer !== undefined) return this.stop();
    this.#play.textContent = "Pause";
    // At the end, it starts again.
    if (!this.#go(this.index + 1)) this.#go(0);
    this.#wait();
  }

  #wait() {
    if (this.#show.waitsAt?.(this.index)) return this.stop();
    this.#timer = setTimeout(
      () => (!this.element.closest("[inert], [hidden]") && this.#go(this.index + 1) ? this.#wait() : this.stop()),
      PACES_MS[/** @type {keyof PACES_MS} */ (this.#pace.value)],
    );
  }
}
