/** @import { Format } from "#viewer/shapes.js" */

/** Excel and LibreOffice keep the cells with these as text, and do not take `+a` for a formula or `3, 4` for a number. */
const AS_TEXT = `style="mso-number-format:'\\@'" sdnum="1033;0;@"`;

/** @param {string} text */
function escaped(text) {
  return text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** @param {string[][]} rows */
function asHtml(rows) {
  const lines = rows.map((row, index) => {
    const tag = index ? "td" : "th";
    return `<tr>${row.map((text) => `<${tag} ${AS_TEXT}>${escaped(text)}</${tag}>`).join("")}</tr>`;
  });
  return `<meta charset="utf-8"><table border="1" style="border-collapse:collapse">${lines.join("\n")}</table>`;
}

/** For a program that takes only plain text. @param {string[][]} rows */
function asTabs(rows) {
  /** @param {string} text */
  const cell = (text) => {
    const safe = /^[=+\-@]./.test(text) ? `'${text}` : text;
    return safe.includes('"') ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return rows.map((row) => `${row.map(cell).join("\t")}\n`).join("");
}

/** By media type. @param {Format} format @returns {Record<string, Promise<string | Blob>>} */
function contentsOf(format) {
  if (format.kind === "png") return { "image/png": format.make() };
  if (format.kind === "text") return { "text/plain": format.make().then((text) => text.replace(/^\uFEFF/, "")) };
  const rows = format.make();
  return { "text/html": rows.then(asHtml), "text/plain": rows.then(asTabs) };
}

/** The write begins at once, because a browser allows it only just after a key or a click. @param {Format} format */
export async function copyToClipboard(format) {
  if (!navigator.clipboard) throw new Error("The browser gives this page no clipboard. Save a file instead.");
  const blobs = Object.entries(contentsOf(format)).map(([type, content]) => ({
    type,
    blob: content.then((made) => new Blob([made], { type })),
  }));
  const writing = navigator.clipboard.write([
    new ClipboardItem(Object.fromEntries(blobs.map(({ type, blob }) => [type, blob]))),
  ]);
  await Promise.all([...blobs.map(({ blob }) => blob), writing]);
}
