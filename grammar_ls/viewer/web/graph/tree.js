/** A derivation tree, drawn from the top down. Its leaves stand in the order of the sentence. */
/** @import { Context, FlatTree, TreeNode } from "#viewer/shapes.js" */
import { walkByArrows } from "#viewer/parts/controls.js";
import { element, svgElement } from "#viewer/parts/elements.js";
import { clamp } from "#viewer/parts/numbers.js";

// In pixels.
const LEVEL = 34;
export const HALF_LINE = 9;
const GAP = 12;
const FONT = '13px ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace';
/** A tree shrinks this far to fit, and then scrolls. */
const LEAST_SCALE = 0.8;
/** A small tree grows this far, where there is room. */
const GREATEST_SCALE = 1.5;

/** Node 0 is the root. Loops over the nodes, level by level, do what would take recursion. @param {TreeNode[]} nodes */
export function layOut(nodes, top = HALF_LINE + 2) {
  const ruler = element("canvas").getContext("2d");
  if (ruler) ruler.font = FONT;
  const places = nodes.map(({ label, text = "" }) => {
    const own = GAP + Math.max(...[label, text].map((each) => ruler?.measureText(each).width ?? 8 * each.length));
    return { own, width: own, left: 0, x: 0, y: top, children: /** @type {number[]} */ ([]) };
  });
  nodes.forEach(({ parent }, index) => places[parent]?.children.push(index));
  const downwards = [places[0]];
  for (const { children } of downwards) for (const child of children) downwards.push(places[child]);
  const upwards = downwards.toReversed();
  /** @param {number[]} children */
  const widthOf = (children) => children.reduce((sum, child) => sum + places[child].width, 0);
  for (const place of upwards) place.width = Math.max(place.own, widthOf(place.children));
  for (const { children, left, width, y } of downwards) {
    let free = left + (width - widthOf(children)) / 2;
    for (const child of children) {
      Object.assign(places[child], { left: free, y: y + LEVEL });
      free += places[child].width;
    }
  }
  for (const place of upwards) {
    const { children, own, left, width } = place;
    const middle = children.length ? (places[children[0]].x + places[children[children.length - 1]].x) / 2 : 0;
    place.x = clamp(middle, left + own / 2, left + width - own / 2);
  }
  return places;
}

/**
 * The picture, and for each node its group and the branch above it. Without the root, it is a forest.
 * @param {TreeNode[]} nodes @param {string} name
 * @param {boolean} isBottomUp Whether the leaves stand in one line, as an LR parser finds them.
 */
export function drawTree(nodes, name, hasRoot = true, isBottomUp = false) {
  const places = layOut(nodes, HALF_LINE + 2 - (hasRoot ? 0 : LEVEL));
  if (isBottomUp) {
    const bottom = Math.max(...places.map(({ y }) => y));
    for (const place of places.toSorted((one, other) => other.y - one.y)) {
      place.y = Math.min(bottom, ...place.children.map((child) => places[child].y - LEVEL));
    }
  }
  const drawn = nodes.map(({ kind, label, text, parent }, index) => {
    const [{ x, y, own }, above] = [places[index], places[parent]];
    const branch =
      parent >= (hasRoot ? 0 : 1) &&
      svgElement("path", { class: `to-${kind}`, d: `M${above.x},${above.y + HALF_LINE} L${x},${y - HALF_LINE}` });
    const group = svgElement(
      "g",
      { class: `node ${kind}`, transform: `translate(${x} ${y})` },
      svgElement("rect", { x: 3 - own / 2, y: -HALF_LINE, width: own - 6, height: 2 * HALF_LINE, rx: 4 }),
      svgElement("text", { dy: "0.35em" }, label),
      text && svgElement("text", { class: "lexeme", y: 17, dy: "0.35em" }, text),
    );
    return { group, branch };
  });
  const width = places[0].width;
  const height = Math.max(1, ...places.map(({ y }, index) => y + (nodes[index].text ? 28 : 11)));
  const attributes = { class: "tree", role: "group", "aria-label": name, viewBox: `0 0 ${width} ${height}` };
  const picture = svgElement("svg", attributes);
  for (const { group, branch } of drawn.slice(hasRoot ? 0 : 1)) picture.append(branch || "", group);
  picture.style.font = FONT;
  return { picture, width, height, places, drawn };
}

/** @param {Context} context @param {FlatTree} tree @param {string} name */
export function treePicture(context, { nodes, isCut }, name, mayGrow = false) {
  const { picture, width, height, places, drawn } = drawTree(nodes, name);
  const expanded = nodes.flatMap(({ production }, index) => {
    if (production === undefined) return [];
    const { group } = drawn[index];
    group.role = "button";
    group.addEventListener("click", () => context.showProduction(production));
    return [group];
  });
  walkByArrows(expanded);
  const filling = `clamp(${width}px, 95cqh * ${width / height}, ${width * GREATEST_SCALE}px)`;
  picture.style.maxWidth = mayGrow ? filling : `${width}px`;
  picture.style.minWidth = `${width * LEAST_SCALE}px`;
  const frame = element("div", { class: "tree-frame" }, picture);
  // The root of a wide tree may lie outside the frame.
  requestAnimationFrame(() => {
    frame.scrollLeft = (places[0].x / width) * frame.scrollWidth - frame.clientWidth / 2;
  });
  const note = isCut && element("p", { class: "faint" }, "Only the top of this tree is drawn. It goes on at each “…”.");
  return element("div", {}, note, frame);
}
