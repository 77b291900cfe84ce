/** One state, below the states that lead to it and above those that it leads to. A tall picture suits a side panel. */
/** @import { Box, Item, Kernel, Neighbours, Point, Scene } from "#viewer/shapes.js" */
import { counted } from "#viewer/parts/numbers.js";
import { productionText } from "#viewer/parts/symbols.js";
import { ARROW_LENGTH, LINE_HEIGHT, PADDING, widthOf } from "#viewer/graph/picture.js";

const MARGIN = 16;
const GAP = 10;
/** The arrows share an upright line. */
const TRUNK = MARGIN + 20;
const CORNER = 10;
const LOOP_WIDTH = 34;
const NEIGHBOUR_LINES = 3;
const LONGEST_LINE = 48;

/** A long item keeps the symbols next to its dot. @param {Item} item */
function itemText(item) {
  for (let reach = item.body.length; ; reach--) {
    const before = item.body.slice(Math.max(0, item.dot - reach), item.dot);
    const after = item.body.slice(item.dot, item.dot + reach);
    if (before.length < item.dot) before.unshift("…");
    if (item.dot + after.length < item.body.length) after.push("…");
    const text = productionText({ ...item, body: [...before, ...after], dot: before.length });
    if (text.length <= LONGEST_LINE || reach <= 1) return text;
  }
}

/** @param {Kernel} state @param {Box["lines"]} shown @returns {Box} */
function boxOf({ number, itemCount, hasConflict }, shown) {
  const left = itemCount - shown.length;
  const lines = left ? [...shown, { text: `… ${counted(left, "more item")}`, isFaint: true }] : shown;
  const title = `State ${number}${hasConflict ? " · conflict" : ""}`;
  const width = Math.max(widthOf(title), ...lines.map(({ text }) => widthOf(text))) + 2 * PADDING;
  return { state: number, title, lines, hasConflict, width, height: (lines.length + 1) * LINE_HEIGHT + 2 * PADDING };
}

/** @param {Kernel} kernel */
function neighbourBox(kernel) {
  const items = kernel.items.slice(0, kernel.itemCount > NEIGHBOUR_LINES + 1 ? NEIGHBOUR_LINES : undefined);
  return boxOf(
    kernel,
    items.map((item) => ({ text: itemText(item), isFaint: false })),
  );
}

/** The symbol that leads into a state. @param {{items: Item[]}} state */
function entrance({ items: [{ body, dot }] }) {
  return body[dot - 1] ?? "";
}

/** Boxes of one width, each below the last. @param {Kernel[]} kernels @param {number} x @param {number} top */
function stack(kernels, x, top) {
  const boxes = kernels.map(neighbourBox);
  const width = Math.max(0, ...boxes.map((box) => box.width));
  let bottom = top;
  const placed = boxes.map((box) => {
    const y = bottom;
    bottom += box.height + GAP;
    return { ...box, width, x, y };
  });
  return { boxes: placed, bottom };
}

/** Two straight lines that meet in a round corner. @param {Point} from @param {Point} corner @param {Point} to @returns {Point[]} */
function elbow(from, corner, to) {
  const [x, y] = corner;
  /** @param {Point} end @returns {Point} */
  const towards = ([endX, endY]) => [x + Math.sign(endX - x) * CORNER, y + Math.sign(endY - y) * CORNER];
  const [before, after] = [towards(from), towards(to)];
  return [from, from, before, before, corner, corner, after, after, after, to];
}

/** @param {Neighbours} neighbours @returns {Scene} */
export function sceneAround({ state, hasLoop, sources, targets }) {
  const lines = state.items.map((item, index) => {
    const tokens = item.lookaheads === null ? [] : state.tokenSets[item.lookaheads];
    const listed = tokens.length > 4 ? [...tokens.slice(0, 3), "…"] : tokens;
    return {
      text: itemText(item) + (listed.length ? `  [${listed.join(" ")}]` : ""),
      isFaint: index >= state.kernelCount,
    };
  });
  const own = boxOf({ ...state, hasConflict: state.conflictCount > 0 }, lines);
  const label = entrance(state);
  const above = stack(sources, TRUNK + 3 * CORNER, MARGIN);
  const centre = { ...own, x: MARGIN, y: above.bottom + (sources.length ? 2 * LINE_HEIGHT : 0) };
  const run = Math.max(0, ...targets.map((target) => widthOf(entrance(target)))) + 2 * PADDING;
  const below = stack(targets, TRUNK + CORNER + run + ARROW_LENGTH, centre.y + own.height + 2 * GAP);
  /** @type {Scene["arrows"]} */
  const arrows = [];
  for (const [index, { state: from, x, y, height }] of above.boxes.entries()) {
    const level = y + height / 2;
    const curve = elbow([x, level], [TRUNK, level], [TRUNK, centre.y - ARROW_LENGTH]);
    /** @type {Point} */
    const labelAt = [TRUNK + PADDING + widthOf(label) / 2, centre.y - LINE_HEIGHT];
    arrows.push({ from, to: own.state, curve, label: index ? "" : label, labelAt });
  }
  for (const [index, { state: to, x, y, height }] of below.boxes.entries()) {
    const level = y + height / 2;
    const curve = elbow([TRUNK, centre.y + own.height], [TRUNK, level], [x - ARROW_LENGTH, level]);
    /** @type {Point} */
    const labelAt = [TRUNK + CORNER + run / 2, level - LINE_HEIGHT / 2 - 1];
    arrows.push({ from: own.state, to, curve, label: entrance(targets[index]), labelAt });
  }
  const [right, middle] = [MARGIN + own.width, centre.y + own.height / 2];
  const loopEnd = right + LOOP_WIDTH + widthOf(label);
  if (hasLoop) {
    /** @type {Point[]} */
    const curve = [
      [right, middle - 14],
      [right + LOOP_WIDTH, middle - 22],
      [right + LOOP_WIDTH, middle + 18],
      [right + ARROW_LENGTH, middle + 14],
    ];
    arrows.push({ from: own.state, to: own.state, curve, label, labelAt: [loopEnd - widthOf(label) / 2, middle] });
  }
  const boxes = [...above.boxes, centre, ...below.boxes];
  return {
    width: Math.max(hasLoop ? loopEnd : 0, ...boxes.map(({ x, width }) => x + width)) + MARGIN,
    height: Math.max(...boxes.map(({ y, height }) => y + height)) + MARGIN,
    boxes,
    arrows,
  };
}
