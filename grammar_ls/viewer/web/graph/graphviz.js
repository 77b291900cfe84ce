/** @import { Drawing, Point, Scene } from "#viewer/shapes.js" */
import { placeLabels } from "#viewer/graph/labels.js";

const PIXELS_AN_INCH = 72;
const MARGIN = 10;

/** Puts a drawing at the positions that Graphviz gave in its `plain` format. @param {Drawing} drawing @param {string} layout @returns {Scene} */
export function sceneFromLayout(drawing, layout) {
  const lines = layout
    .replace(/\\\r?\n/g, "")
    .split(/\r?\n/)
    .map((line) => line.split(" "));
  const [width, height] = lines[0].slice(2).map((inches) => Number(inches) * PIXELS_AN_INCH);
  /** @param {string[]} words @param {number} index @returns {Point} */
  const point = (words, index) => [
    MARGIN + Number(words[index]) * PIXELS_AN_INCH,
    MARGIN + height - Number(words[index + 1]) * PIXELS_AN_INCH,
  ];
  // Only one symbol leads into a state, so the target tells the label.
  const labels = new Map(drawing.edges.map(({ to, label }) => [to, label]));
  /** @type {Scene} */
  const scene = { width: width + 2 * MARGIN, height: height + 2 * MARGIN, boxes: [], arrows: [] };
  for (const words of lines) {
    if (words[0] === "node") {
      const box = drawing.boxes[Number(words[1])];
      const [x, y] = point(words, 2);
      scene.boxes.push({ ...box, x: x - box.width / 2, y: y - box.height / 2 });
    } else if (words[0] === "edge") {
      const [from, to, count] = words.slice(1, 4).map(Number);
      const curve = Array.from({ length: count }, (_, index) => point(words, 4 + 2 * index));
      scene.arrows.push({
        from,
        to,
        curve,
        label: labels.get(to) ?? "",
        labelAt: point(words, 5 + 2 * count),
      });
    }
  }
  placeLabels(scene);
  return scene;
}
