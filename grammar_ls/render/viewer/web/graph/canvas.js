/** @import { Scene } from "../shapes.js" */
import { button, element } from "../parts/elements.js";
import { clamp } from "../parts/numbers.js";
import { picture } from "./picture.js";

const STEP = 1.25;
/** Below this the text cannot be read, so a picture is not made smaller unasked. */
const READABLE = 0.75;

/** Shows a scene, which can be zoomed, scrolled and dragged. */
export class Canvas {
  element = element("div", { class: "scroller canvas", tabindex: 0 });
  controls = element(
    "span",
    { class: "buttons" },
    button({ class: "", "aria-label": "Zoom out", title: "Zoom out (-)" }, () => this.#zoom(this.#scale / STEP), "−"),
    button({ class: "", "aria-label": "Zoom in", title: "Zoom in (+)" }, () => this.#zoom(this.#scale * STEP), "+"),
    button({ class: "", title: "Fit into the view (0)" }, () => this.#zoom(this.#fittingScale()), "Fit"),
  );
  #scale = 1;
  /** @type {Scene | undefined} */
  #scene;

  constructor() {
    const view = this.element;
    view.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      const larger = this.#scale * STEP;
      const scale = { "+": larger, "=": larger, "-": this.#scale / STEP, 0: this.#fittingScale() }[key];
      if (scale && !ctrlKey && !metaKey) this.#zoom(scale);
    });
    view.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.#zoom(this.#scale * Math.exp(-clamp(event.deltaY, -25, 25) / 150));
    });
    view.addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY, target }) => {
      if (buttons === 1 && pointerType === "mouse" && target !== view) view.scrollBy(-movementX, -movementY);
    });
  }

  /** @param {Scene} scene @param {number | undefined} chosen @param {(state: number) => void} choose */
  draw(scene, chosen, choose) {
    const hadFocus = this.element.contains(document.activeElement);
    const { scrollLeft, scrollTop } = this.element;
    this.#scene = scene;
    this.element.replaceChildren(picture(scene, chosen, choose));
    this.#resize();
    this.element.scrollTo(scrollLeft, scrollTop);
    const box = this.element.querySelector(".box.chosen");
    if (hadFocus) (box instanceof SVGElement ? box : this.element).focus({ preventScroll: true });
  }

  fitReadably() {
    this.#scale = Math.max(READABLE, this.#fittingScale());
    this.#resize();
  }

  /** @param {number} state */
  centreOn(state) {
    const box = this.#scene?.boxes.find((each) => each.state === state);
    if (!box) return;
    const { clientWidth, clientHeight } = this.element;
    this.element.scrollTo(
      (box.x + box.width / 2) * this.#scale - clientWidth / 2,
      (box.y + box.height / 2) * this.#scale - clientHeight / 2,
    );
  }

  #fittingScale() {
    const { width = 1, height = 1 } = this.#scene ?? {};
    return Math.min(1, (this.element.offsetWidth - 2) / width, (this.element.offsetHeight - 2) / height);
  }

  /** What is in the middle stays there. @param {number} scale */
  #zoom(scale) {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.element;
    const growth = clamp(scale, 0.05, 3) / this.#scale;
    this.#scale *= growth;
    this.#resize();
    this.element.scrollTo(
      (scrollLeft + clientWidth / 2) * growth - clientWidth / 2,
      (scrollTop + clientHeight / 2) * growth - clientHeight / 2,
    );
  }

  #resize() {
    const { width = 0, height = 0 } = this.#scene ?? {};
    this.element.firstElementChild?.setAttribute("width", String(width * this.#scale));
    this.element.firstElementChild?.setAttribute("height", String(height * this.#scale));
  }
}
