import { button, element } from "#viewer/parts/elements.js";
import { clamp } from "#viewer/parts/numbers.js";

const STEP = 1.25;
/** Below this scale the text cannot be read. */
const READABLE = 0.7;
/** Down to this scale, the whole picture is worth more than larger text. */
const LEAST_WHOLE = 0.5;
/** A small picture grows this far to fill the view. */
const LARGEST_FIT = 2;
/** A press that moves further than this is no click. */
const DRAG_PIXELS = 5;
const SCROLL_BAR = 16;

/** @typedef {{width: number, height: number}} Size */

/** Shows a picture, which can be zoomed, scrolled and dragged. It fills the view until the user zooms. */
export class Canvas {
  element = element("div", { class: "scroller canvas", tabindex: 0 });
  controls = element(
    "span",
    { class: "buttons" },
    button({ class: "", "aria-label": "Zoom out", title: "Zoom out (-)" }, () => this.#zoom(this.#scale / STEP), "−"),
    button({ class: "", "aria-label": "Zoom in", title: "Zoom in (+)" }, () => this.#zoom(this.#scale * STEP), "+"),
    button({ class: "", title: "Fit into the view (0)" }, () => this.#showWhole(), "Fit"),
  );
  /** "best" fits one side only, if the whole could not be read. @type {"best" | "whole" | "zoomed"} */
  #mode = "best";
  #scale = 1;
  /** @type {Size} */
  #size = { width: 1, height: 1 };
  #isAlwaysReadable;

  /** @param {{label: string, isAlwaysReadable?: boolean, onResize?: () => void}} options */
  constructor({ label, isAlwaysReadable = false, onResize }) {
    this.#isAlwaysReadable = isAlwaysReadable;
    const view = Object.assign(this.element, { role: "group", ariaLabel: label });
    view.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (ctrlKey || metaKey) return;
      if (key === "+" || key === "=") this.#zoom(this.#scale * STEP);
      else if (key === "-") this.#zoom(this.#scale / STEP);
      else if (key === "0") this.#showWhole();
    });
    view.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.#zoom(this.#scale * Math.exp(-clamp(event.deltaY, -25, 25) / 150));
    });
    let dragged = 0;
    view.addEventListener("pointerdown", () => (dragged = 0));
    view.addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY, target }) => {
      if (buttons !== 1 || pointerType !== "mouse" || target === view) return;
      dragged += Math.hypot(movementX, movementY);
      view.scrollBy(-movementX, -movementY);
    });
    view.addEventListener("click", (event) => dragged > DRAG_PIXELS && event.stopPropagation(), { capture: true });
    // The border box does not change when a scroll bar comes or goes.
    new ResizeObserver(() => {
      this.#resize();
      if (this.#mode !== "zoomed") onResize?.();
    }).observe(view, { box: "border-box" });
  }

  get isZoomed() {
    return this.#mode === "zoomed";
  }

  /** The view stays where it is. @param {SVGElement} picture @param {Size} size */
  draw(picture, size) {
    const hadFocus = this.element.contains(document.activeElement) && document.activeElement !== this.element;
    const { scrollLeft, scrollTop } = this.element;
    this.#size = size;
    this.element.replaceChildren(picture);
    this.#resize();
    this.element.scrollTo(scrollLeft, scrollTop);
    const marked = this.element.querySelector(".box.chosen");
    if (hadFocus) (marked instanceof SVGElement ? marked : this.element).focus({ preventScroll: true });
  }

  /**
   * How well a picture would suit the view. One that can be read whole beats one that must be scrolled.
   * Of two with nearly the same scale, the more spacious wins.
   * @param {Size} size
   */
  suitability(size) {
    const [whole, oneSide] = this.#fits(size);
    const filled = (whole * size.width * whole * size.height) / (this.element.offsetWidth * this.element.offsetHeight);
    return (
      whole * (1 + filled / 4) +
      (whole >= (this.#isAlwaysReadable ? READABLE : LEAST_WHOLE) ? 2 : oneSide >= READABLE ? 1 : 0)
    );
  }

  /** Zooms in if the text cannot be read, unless the user has chosen that scale. */
  makeReadable() {
    if (this.#mode === "best" && this.#scale < LEAST_WHOLE) this.#zoom(1);
  }

  /** Scrolls only if the area is not in view. @param {{x: number, y: number} & Size} area */
  reveal({ x, y, width, height }) {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.element;
    /** @param {number} scrolled @param {number} room @param {number} start @param {number} length */
    const along = (scrolled, room, start, length) => {
      const [from, to] = [start * this.#scale, (start + length) * this.#scale];
      return from >= scrolled && to <= scrolled + room ? scrolled : Math.min(from, (from + to - room) / 2);
    };
    this.element.scrollTo(along(scrollLeft, clientWidth, x, width), along(scrollTop, clientHeight, y, height));
  }

  /** The scales at which both sides fit, and at which one does. @param {Size} size */
  #fits({ width, height }) {
    const { offsetWidth, offsetHeight } = this.element;
    const whole = Math.min(LARGEST_FIT, (offsetWidth - 4) / width, (offsetHeight - 4) / height);
    return [whole, Math.min(1, Math.max((offsetWidth - SCROLL_BAR) / width, (offsetHeight - SCROLL_BAR) / height))];
  }

  #showWhole() {
    this.#mode = "whole";
    this.#resize();
  }

  /** What is in the middle stays there. @param {number} scale */
  #zoom(scale) {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.element;
    const growth = clamp(scale, 0.05, 4) / this.#scale;
    this.#mode = "zoomed";
    this.#scale *= growth;
    this.#resize();
    this.element.scrollTo(
      (scrollLeft + clientWidth / 2) * growth - clientWidth / 2,
      (scrollTop + clientHeight / 2) * growth - clientHeight / 2,
    );
  }

  /** A picture that is too large to be read starts as a map. */
  #resize() {
    if (!this.element.offsetHeight) return;
    const [whole, oneSide] = this.#fits(this.#size);
    const readable = [whole, oneSide].find((scale) => scale >= READABLE);
    const best = this.#isAlwaysReadable ? (readable ?? READABLE) : whole >= LEAST_WHOLE ? whole : (readable ?? whole);
    if (this.#mode !== "zoomed") this.#scale = this.#mode === "whole" ? whole : best;
    this.element.firstElementChild?.setAttribute("width", String(this.#size.width * this.#scale));
    this.element.firstElementChild?.setAttribute("height", String(this.#size.height * this.#scale));
  }
}
