/** Pictures for LaTeX, with the layout that they have on the screen. The unit of TikZ is one of its pixels. */
/** @import { Point, Scene, Source, TreeNode } from "#viewer/shapes.js" */
import { arrowHead, CHARACTER_WIDTH, LINE_HEIGHT, PADDING } from "#viewer/graph/picture.js";
import { HALF_LINE, layOut } from "#viewer/graph/tree.js";

/** A letter of LaTeX's typewriter font is 0.525 em wide. The rest is room for `→` and `•`, which are wider. */
const EMS_A_PIXEL = 0.56 / CHARACTER_WIDTH;
/** In pixels. TeX has no length above 16,383 pt. */
const LONGEST_SIDE = 12_000;

/** @param {Point} point */
function at([x, y]) {
  return `(${x.toFixed(0)},${y.toFixed(0)})`;
}

/**
 * A whole file, to be used with `\input`.
 * @param {Source} source @param {string[]} texts All that the picture will say. @param {number} longestSide
 * @param {(latex: (text: string) => string) => string[]} draw
 */
async function tikzFile(source, texts, longestSide, draw) {
  if (longestSide > LONGEST_SIDE) throw new Error("This picture is too large for LaTeX. Save it as SVG.");
  const characters = [...new Set(texts.join("").normalize("NFC"))].join("");
  const { sources, definitions } = await source.ask("glyphs", { input: characters });
  const body = draw((text) => [...text.normalize("NFC")].map((character) => sources[character] ?? "?").join(""));
  const used = Object.entries(definitions).filter(([command]) => body.some((line) => line.includes(command)));
  const unit = EMS_A_PIXEL.toFixed(4);
  return [
    String.raw`% Needs \usepackage{tikz}. The picture shrinks if it is larger than the page. A wide one reads better in landscape.`,
    String.raw`\begingroup\small\ttfamily%`,
    ...used.map(([, definition]) => `${definition}%`),
    String.raw`\setbox0=\hbox{\begin{tikzpicture}[x=${unit}em, y=-${unit}em, inner sep=0pt]`,
    ...body,
    String.raw`\end{tikzpicture}}%`,
    String.raw`\ifdim\wd0>\linewidth\setbox0=\hbox{\resizebox{\linewidth}{!}{\box0}}\fi%`,
    String.raw`\ifdim\ht0>0.9\textheight\setbox0=\hbox{\resizebox{!}{0.9\textheight}{\box0}}\fi%`,
    String.raw`\noindent\box0\endgroup`,
    "",
  ].join("\n");
}

/** @param {Source} source @param {Scene} scene */
export function automatonTikz(source, { boxes, arrows, width, height }) {
  const lines = boxes.flatMap((box) => [box.title, ...box.lines.map(({ text }) => text)]);
  return tikzFile(source, [...lines, ...arrows.map(({ label }) => label)], Math.max(width, height), (latex) => {
    const states = boxes.flatMap(({ state, title, lines, hasConflict, x, y, width, height }) => {
      const look = hasConflict ? ", very thick, fill=red!8" : "";
      const kernelLines = lines.findIndex(({ isFaint }) => isFaint);
      const kernelEnd = y + PADDING + (kernelLines + 1) * LINE_HEIGHT;
      const texts = [String.raw`\textrm{\bfseries ${latex(title)}}`, ...lines.map(({ text }) => latex(text))];
      return [
        `% State ${state}`,
        String.raw`\draw[rounded corners=2pt${look}] ${at([x, y])} rectangle ${at([x + width, y + height])};`,
        ...(kernelLines > 0 ? [String.raw`\draw[dotted] ${at([x, kernelEnd])} -- ${at([x + width, kernelEnd])};`] : []),
        ...texts.map(
          (text, index) =>
            String.raw`\node[anchor=base west] at ${at([x + PADDING, y + PADDING + 12 + index * LINE_HEIGHT])} {${text}};`,
        ),
      ];
    });
    const transitions = arrows.flatMap(({ from, to, curve }) => {
      let path = at(curve[0]);
      for (let index = 1; index < curve.length; index += 3) {
        path += ` .. controls ${at(curve[index])} and ${at(curve[index + 1])} .. ${at(curve[index + 2])}`;
      }
      return [`% From ${from} to ${to}`, String.raw`\draw[-latex] ${path} -- ${at(arrowHead(curve)[0])};`];
    });
    const labels = arrows
      .filter(({ label }) => label)
      .map(({ label, labelAt }) => String.raw`\node[fill=white, inner sep=1pt] at ${at(labelAt)} {${latex(label)}};`);
    return [...states, ...transitions, "% The symbols of the transitions", ...labels];
  });
}

/** @param {Source} source @param {TreeNode[]} nodes @param {boolean} hasRoot */
export function treeTikz(source, nodes, hasRoot) {
  const places = layOut(nodes);
  const texts = nodes.flatMap(({ label, text = "" }) => [label, text]);
  const first = hasRoot ? 0 : 1;
  return tikzFile(source, texts, Math.max(places[0].width, ...places.map(({ y }) => y)), (latex) =>
    nodes.flatMap(({ kind, label, text, parent }, index) => {
      if (index < first) return [];
      const [{ x, y }, above] = [places[index], places[parent]];
      const lines = [
        String.raw`\node at ${at([x, y])} {${kind === "nonterminal" ? String.raw`\slshape ` : ""}\strut ${latex(label)}};`,
      ];
      if (text) lines.push(String.raw`\node[gray] at ${at([x, y + 17])} {\strut ${latex(text)}};`);
      const look = kind === "choice" ? "[dotted]" : "";
      if (parent >= first)
        lines.push(String.raw`\draw${look} ${at([above.x, above.y + HALF_LINE])} -- ${at([x, y - HALF_LINE])};`);
      return lines;
    }),
  );
}
