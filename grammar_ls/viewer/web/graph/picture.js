/** @import { Point, Scene } from "#viewer/shapes.js" */
import { walkByArrows } from "#viewer/parts/controls.js";
import { classNames, svgElement } from "#viewer/parts/elements.js";

// In pixels. `drawing.py` sizes its boxes by the first three.
export const CHARACTER_WIDTH = 7.3;
export const LINE_HEIGHT = 16;
export const PADDING = 8;
/** A curve ends this far before its box, as in Graphviz. */
export const ARROW_LENGTH = 10;

/** @param {string} text */
export function widthOf(text) {
  const wide = text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu);
  return ([...text].length + (wide?.length ?? 0)) * CHARACTER_WIDTH;
}

/** The three corners of an arrow's head, with the tip first. @param {Point[]} curve @returns {Point[]} */
export function arrowHead(curve) {
  const [x, y] = curve[curve.length - 1];
  const [fromX, fromY] = curve.findLast(([otherX, otherY]) => otherX !== x || otherY !== y) ?? [x - 1, y];
  const length = Math.hypot(x - fromX, y - fromY);
  const [alongX, alongY] = [(x - fromX) / length, (y - fromY) / length];
  return [
    [x + ARROW_LENGTH * alongX, y + ARROW_LENGTH * alongY],
    [x - 3.5 * alongY, y + 3.5 * alongX],
    [x + 3.5 * alongY, y - 3.5 * alongX],
  ];
}

/**
 * The arrows of the marked state are marked too. With a `target`, only the one that leads there is.
 * @param {Scene} scene @param {{state?: number, target?: number | null}} marked
 * @param {(state: number) => void} [choose]
 */
export function picture(scene, { state: chosen, target }, choose) {
  /** @param {Scene["arrows"][number]} arrow */
  const look = ({ from, to }) => {
    const isMarked = target === undefined ? from === chosen || to === chosen : from === chosen && to === target;
    return { class: classNames({ arrow: true, chosen: isMarked }) };
  };
  const arrows = scene.arrows.map((arrow) =>
    svgElement(
      "g",
      look(arrow),
      svgElement("path", { d: `M${arrow.curve[0]} C${arrow.curve.slice(1).join(" ")}` }),
      svgElement("polygon", { points: arrowHead(arrow.curve).join(" ") }),
    ),
  );
  // They come after all arrows, so that none is struck through.
  const labels = scene.arrows.map((arrow) => {
    const [[x, y], width] = [arrow.labelAt, widthOf(arrow.label) + 4];
    const paper = svgElement("rect", { x: x - width / 2, y: y - 7, width, height: 14, rx: 4 });
    return arrow.label && svgElement("g", look(arrow), paper, svgElement("text", { x, y, dy: "0.35em" }, arrow.label));
  });
  const boxes = scene.boxes.map(({ state, title, lines, hasConflict, x, y, width, height }) => {
    /** @param {string} text @param {number} index @param {string} style */
    const line = (text, index, style) =>
      svgElement("text", { x: PADDING, y: PADDING + 12 + index * LINE_HEIGHT, class: style }, text);
    const kernelEnd = PADDING + (lines.findIndex(({ isFaint }) => isFaint) + 1) * LINE_HEIGHT;
    const box = svgElement(
      "g",
      {
        class: classNames({
          box: true,
          "has-conflict": hasConflict,
          chosen: state === chosen,
          target: state === target,
        }),
        transform: `translate(${x} ${y})`,
        role: choose && "button",
      },
      svgElement("rect", { width, height, rx: 4 }),
      kernelEnd > PADDING && svgElement("line", { x2: width, y1: kernelEnd, y2: kernelEnd }),
      line(title, 0, "title"),
      ...lines.map(({ text, isFaint }, index) => line(text, index + 1, isFaint ? "added" : "")),
    );
    box.addEventListener("click", () => choose?.(state));
    return box;
  });
  if (choose) walkByArrows(boxes);
  const attributes = { class: "picture", viewBox: `0 0 ${scene.width} ${scene.height}`, "aria-label": "Automaton" };
  return svgElement("svg", attributes, ...arrows, ...labels, ...boxes);
}
