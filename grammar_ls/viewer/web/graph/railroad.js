/** @import { Area, Diagram, DiagramLabel } from "#viewer/shapes.js" */
import { walkByArrows } from "#viewer/parts/controls.js";
import { svgElement } from "#viewer/parts/elements.js";

// In pixels, as in `reports/diagrams/picture.py`.
const LINE_HEIGHT = 16;
const BASELINE = 12;
/** A picture that is wider than the tab shrinks to this share of its size, and then scrolls. */
const SMALLEST_SCALE = 0.75;

/** @param {Area} area @param {number} radius @param {string} [style] */
function rectangle([x, y, width, height], radius, style) {
  return svgElement("rect", { x, y, width, height, rx: radius, class: style });
}

/** @param {DiagramLabel} label */
function lettering({ area: [x, y, width, height], lines }) {
  const first = y + (height - lines.length * LINE_HEIGHT) / 2 + BASELINE;
  return lines.map((line, index) => svgElement("text", { x: x + width / 2, y: first + index * LINE_HEIGHT }, line));
}

/** @param {DiagramLabel} label @param {(label: DiagramLabel) => void} choose */
function station(label, choose) {
  const { kind, area, lines } = label;
  const isRule = kind === "nonterminal";
  const name = `${isRule ? "Rule" : "Terminal"} ${lines.join("")}`;
  const attributes = { class: `station ${kind}`, role: "button", "aria-label": name };
  const box = svgElement("g", attributes, rectangle(area, isRule ? 0 : 12), ...lettering(label));
  box.addEventListener("click", () => choose(label));
  return box;
}

/** @param {Diagram} diagram @param {(label: DiagramLabel) => void} choose */
export function railroad({ name, width, height, track, frames, labels }, choose) {
  const picture = svgElement(
    "svg",
    { class: "railroad", viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": `Diagram of ${name}` },
    svgElement("path", { d: track }),
  );
  for (const area of frames) picture.append(rectangle(area, 4, "frame"));
  const boxes = [];
  for (const label of labels) {
    if (label.kind === "caption") picture.append(svgElement("g", { class: "aside" }, ...lettering(label)));
    else boxes.push(picture.appendChild(station(label, choose)));
  }
  walkByArrows(boxes);
  picture.style.width = `clamp(${width * SMALLEST_SCALE}px, 100%, ${width}px)`;
  return picture;
}
