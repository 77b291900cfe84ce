/** @import { Context, Offer, Trace } from "#viewer/shapes.js" */
import { treeOffer } from "#viewer/export/offers.js";
import { Canvas } from "#viewer/graph/canvas.js";
import { drawTree } from "#viewer/graph/tree.js";
import { stackAt } from "#viewer/run/configuration.js";

/** The tree as far as the parser has built it. Each node has its last place from the start, so nothing moves. */
export class GrowingTree {
  canvas = new Canvas({ label: "Tree so far", isAlwaysReadable: true, onResize: () => this.show(this.#moment) });
  /** @type {{trace: Trace, tree: ReturnType<typeof drawTree>} | undefined} */
  #shown;
  #moment = 0;

  /** @param {Trace} trace */
  load(trace) {
    const tree = drawTree(trace.nodes, "Tree", false, trace.moments[0].state !== null);
    this.#shown = { trace, tree };
    this.#moment = 0;
    this.canvas.draw(tree.picture, tree);
  }

  /** The nodes on the stack have a frame. @param {number} index */
  show(index) {
    if (!this.#shown) return;
    this.#moment = index;
    const { trace, tree } = this.#shown;
    const moment = trace.moments[index];
    const stack = stackAt(trace, moment);
    const [onStack, handle] = [new Set(stack), new Set(stack.slice(0, moment.handle ?? 0))];
    trace.nodes.forEach(({ born, parent }, node) => {
      const { group, branch } = tree.drawn[node];
      group.classList.toggle("unborn", born > index);
      group.classList.toggle("on-stack", onStack.has(node));
      group.classList.toggle("handle", handle.has(node));
      if (branch) branch.classList.toggle("unborn", Math.max(born, trace.nodes[parent].born) > index);
    });
    const { x, y, own } = tree.places[moment.top || Math.min(1, trace.nodes.length - 1)];
    this.canvas.reveal({ x: x - own / 2, y: Math.max(0, y - 20), width: own, height: 50 });
  }

  /** @param {Context} context @returns {Offer[]} */
  offers(context) {
    const nodes = this.#shown?.trace.nodes ?? [];
    const born = nodes.filter((node) => node.born <= this.#moment);
    const indexOf = new Map(born.map((node, index) => [node, index]));
    const forest = born.map((node, index) => ({
      ...node,
      parent: index ? (indexOf.get(nodes[node.parent]) ?? 0) : -1,
    }));
    return forest.length > 1 ? [treeOffer(context, forest, "Tree so far", false)] : [];
  }
}
