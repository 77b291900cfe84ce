/** Pictures as files. They are dark on white in every theme, since they go onto paper and slides. */
import { svgElement } from "#viewer/parts/elements.js";

const XML = "http://www.w3.org/XML/1998/namespace";
const INK = "#1f2328";
const MARGIN = 6;
const PNG_SCALE = 3;
/** In pixels. A browser may give an empty picture for a larger canvas. */
const LONGEST_SIDE = 16_000;
const LARGEST_AREA = 60_000_000;

/** What `viewer.css` does on the screen, as attributes, which every program understands. A later one wins. */
const LOOKS = {
  text: { fill: INK },
  "path, line": { fill: "none", stroke: INK },
  polygon: { fill: INK },
  ".arrow text, .node text, .station text, .aside text": { "text-anchor": "middle" },
  rect: { fill: "#fff", stroke: INK },
  ".box line, .frame, .to-choice": { "stroke-dasharray": "2 3" },
  ".has-conflict rect": { fill: "#fdecec", stroke: "#c4262e", "stroke-width": "2" },
  ".arrow rect": { stroke: "none" },
  ".title, .arrow text": { "font-weight": "bold" },
  ".node:not(.choice) rect": { fill: "none", stroke: "none" },
  ".frame": { fill: "none" },
  ".node.nonterminal text, .described text, .aside text": { "font-style": "italic" },
  ".lexeme": { fill: "#57606a" },
};

/** The text of an SVG file. @param {SVGSVGElement} shown */
export function standalone(shown) {
  const contents = svgElement("g", { transform: `translate(${MARGIN} ${MARGIN})` });
  for (const child of shown.children) contents.append(child.cloneNode(true));
  for (const [selector, looks] of Object.entries(LOOKS)) {
    for (const part of contents.querySelectorAll(selector)) {
      for (const [name, value] of Object.entries(looks)) part.setAttribute(name, value);
    }
  }
  for (const part of contents.querySelectorAll("*"))
    for (const name of ["role", "tabindex"]) part.removeAttribute(name);
  const { baseVal } = shown.viewBox;
  const [width, height] = [baseVal.width, baseVal.height].map((length) => Math.ceil(length) + 2 * MARGIN);
  const font = {
    "font-family": "'DejaVu Sans Mono', Menlo, Consolas, monospace",
    "font-size": shown.matches(".picture") ? 12 : 13,
  };
  const paper = svgElement("rect", { width, height, fill: "#fff" });
  const file = svgElement("svg", { width, height, viewBox: `0 0 ${width} ${height}`, ...font }, paper, contents);
  for (const text of file.querySelectorAll("text")) text.setAttributeNS(XML, "xml:space", "preserve");
  // XML cannot hold these characters, even as references.
  const text = new XMLSerializer().serializeToString(file).replace(/[\uFFFE\uFFFF\p{Surrogate}]/gu, "\uFFFD");
  return `<?xml version="1.0" encoding="UTF-8"?>\n${text}\n`;
}

/** @param {string} svg @returns {Promise<Blob>} */
export async function pngOf(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const { naturalWidth: width, naturalHeight: height } = image;
  const scale = Math.min(PNG_SCALE, LONGEST_SIDE / Math.max(width, height), Math.sqrt(LARGEST_AREA / (width * height)));
  if (scale < 1) throw new Error("This picture is too large for PNG. Save it as SVG.");
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
