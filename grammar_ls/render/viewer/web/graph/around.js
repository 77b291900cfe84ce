/** One state in the middle, the states that lead to it on the left, and those that it leads to on the right. */
/** @import { Box, Item, Kernel, Neighbours, Point, Scene } from "../shapes.js" */
import { counted } from "../parts/numbers.js";
import { productionText } from "../parts/symbols.js";
import { ARROW_LENGTH, CHARACTER_WIDTH, LINE_HEIGHT, PADDING } from "./picture.js";

const MARGIN = 16;
const GAP = 10;
const LOOP_HEIGHT = 44;
const NEIGHBOUR_LINES = 3;
const LONGEST_LINE = 48;

/** @param {string} text */
function widthOf(text) {
  const wide = text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu);
  return ([...text].length + (wide?.length ?? 0)) * CHARACTER_WIDTH;
}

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

/** @param {Box[]} boxes @param {number} x @param {number} top @param {number} middle */
function column(boxes, x, top, middle) {
  const width = Math.max(0, ...boxes.map((box) => box.width));
  const height = boxes.reduce((sum, box) => sum + box.height + GAP, -GAP);
  let y = Math.max(top, middle - height / 2);
  const placed = boxes.map((box) => ({ ...box, width, x, y: (y += box.height + GAP) - box.height - GAP }));
  return { boxes: placed, right: x + width, bottom: y };
}

/** A bend, and then a straight run that carries the label. @param {Point} from @param {Point} to @param {number} run @returns {Point[]} */
function bend([x0, y0], [x1, y1], run) {
  const end = x1 - ARROW_LENGTH;
  const turn = end - run;
  const half = (x0 + turn) / 2;
  /** @type {Point[]} */
  const straight = [
    [turn, y1],
    [end - 1, y1],
    [end, y1],
  ];
  return [[x0, y0], [half, y0], [half, y1], [turn, y1], ...straight];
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
  const incoming = entrance(state);
  const runIn = widthOf(incoming) + PADDING;
  const runOut = Math.max(0, ...targets.map((target) => widthOf(entrance(target)))) + PADDING;
  const y = MARGIN + Math.max(hasLoop ? LOOP_HEIGHT : 0, Math.min(160, 24 * Math.max(sources.length, targets.length)));
  const middle = y + own.height / 2;
  const left = column(sources.map(neighbourBox), MARGIN, MARGIN, middle);
  const x = sources.length ? left.right + runIn + 56 : MARGIN;
  const right = column(targets.map(neighbourBox), x + own.width + runOut + 56, MARGIN, middle);
  /** @type {Scene["arrows"]} */
  const arrows = [];
  /** @param {Scene["boxes"][number]} from @param {Scene["boxes"][number]} to @param {string} label @param {number} run */
  const connect = (from, to, label, run) => {
    const level = to.y + to.height / 2;
    const curve = bend([from.x + from.width, from.y + from.height / 2], [to.x, level], run);
    arrows.push({ from: from.state, to: to.state, curve, label, labelAt: [to.x - ARROW_LENGTH - run / 2, level - 9] });
  };
  const centre = { ...own, x, y };
  left.boxes.forEach((box, index) => connect(box, centre, index ? "" : incoming, runIn));
  right.boxes.forEach((box, index) => connect(centre, box, entrance(targets[index]), runOut));
  if (hasLoop) {
    const at = x + own.width / 2;
    /** @type {Point[]} */
    const curve = [
      [at - 16, y],
      [at - 24, y - 36],
      [at + 22, y - 36],
      [at + 18, y - ARROW_LENGTH],
    ];
    arrows.push({ from: own.state, to: own.state, curve, label: incoming, labelAt: [at, y - 38] });
  }
  return {
    width: (targets.length ? right.right : x + own.width) + MARGIN,
    height: Math.max(left.bottom, right.bottom, y + own.height) + MARGIN,
    boxes: [...left.boxes, centre, ...right.boxes],
    arrows,
  };
}
