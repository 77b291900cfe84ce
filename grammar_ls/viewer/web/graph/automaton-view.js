/** @import { Context, Neighbours, Offer, Parser, Scene } from "#viewer/shapes.js" */
import { automatonOffer } from "#viewer/export/offers.js";
import { sceneAround } from "#viewer/graph/around.js";
import { Canvas } from "#viewer/graph/canvas.js";
import { sceneFromLayout } from "#viewer/graph/graphviz.js";
import { picture } from "#viewer/graph/picture.js";
import { Latest } from "#viewer/parts/latest.js";
import { PARSER_TITLES } from "#viewer/parts/parsers.js";

/** The whole automaton in the layout that suits the view's shape, or else one state with its neighbours. */
export class AutomatonView {
  /** The layouts of the whole automaton. There are none if it is too large. @type {Scene[]} */
  #wholes = [];
  #layout = 0;
  /** Set if only one state and its neighbours are drawn. @type {Neighbours | undefined} */
  around;
  /** @type {Scene | undefined} */
  #scene;
  /** @type {Parser} */
  #parser = "slr1";
  /** @type {{state?: number, target?: number | null}} */
  #marked = {};
  #laidOut = { dots: "", layouts: /** @type {string[]} */ ([]) };
  #loads = new Latest();
  #marks = new Latest();
  #context;
  #choose;

  /** @param {Context} context @param {(state: number) => void} [choose] Without it, the view only follows a run. */
  constructor(context, choose) {
    this.#context = context;
    this.#choose = choose;
    const onResize = () => {
      this.#draw();
      if (!choose) this.reveal();
    };
    this.canvas = new Canvas({ label: "Automaton", isAlwaysReadable: !choose, onResize });
  }

  get hasWhole() {
    return this.#wholes.length > 0;
  }

  /** Nothing is drawn until `mark` is called. @param {Parser} parser */
  async load(parser) {
    const isLatest = this.#loads.begin();
    const { source } = this.#context;
    const drawing = await source.ask("drawing", { parser });
    const dots = drawing?.dots ?? [];
    const known = drawing?.layouts ?? (String(dots) === this.#laidOut.dots ? this.#laidOut.layouts : undefined);
    const layouts = known ?? (await Promise.all(dots.map((dot) => source.layOut?.(dot).catch(() => "") ?? "")));
    if (!isLatest()) return;
    this.#parser = parser;
    this.#laidOut = { dots: String(dots), layouts };
    const scenes = drawing ? layouts.filter(Boolean).map((layout) => sceneFromLayout(drawing, layout)) : [];
    // Graphviz leaves out an arrow for which it finds no way.
    this.#wholes = scenes.filter(({ arrows }) => arrows.length === drawing?.edges.length);
  }

  /** @param {{state?: number, target?: number | null}} marked */
  async mark(marked, isAroundWanted = false) {
    const isLatest = this.#marks.begin();
    const query = { parser: this.#parser, start: marked.state ?? 0 };
    const around = isAroundWanted || !this.hasWhole ? await this.#context.source.ask("neighbours", query) : undefined;
    if (!isLatest()) return;
    this.around = around;
    this.#marked = around ? { ...marked, state: around.state.number } : marked;
    this.#draw();
  }

  /** Brings the marked state into view. */
  reveal() {
    const box = this.#scene?.boxes.find(({ state }) => state === (this.#marked.state ?? 0));
    if (box) this.canvas.reveal(box);
  }

  /** @returns {Offer[]} */
  offers() {
    const part = this.around && `state ${this.around.state.number}`;
    const title = `${PARSER_TITLES[this.#parser]} automaton${part ? ` around ${part}` : ""}`;
    const name = `${this.#parser}-${part?.replace(" ", "-") ?? "automaton"}`;
    const layouts = this.around ? [] : this.#wholes;
    return this.#scene ? [automatonOffer(this.#context, this.#scene, layouts, title, name)] : [];
  }

  #draw() {
    // Another layout would take away the place that the user has zoomed to.
    if (!this.canvas.isZoomed && this.hasWhole) {
      const ratings = this.#wholes.map((scene) => this.canvas.suitability(scene));
      this.#layout = Math.max(0, ratings.indexOf(Math.max(...ratings)));
    }
    this.#scene = this.around ? sceneAround(this.around) : (this.#wholes[this.#layout] ?? this.#wholes[0]);
    if (this.#scene) this.canvas.draw(picture(this.#scene, this.#marked, this.#choose), this.#scene);
  }
}
