/** Starts the viewer inside a preview panel, with the extension as its source. */
import type { Viz } from "@viz-js/viz";
import type { Source } from "../../../grammar_ls/viewer/web/shapes";
import { Viewer } from "../../../grammar_ls/viewer/web/viewer.js";
import type { FromWebview, SavedState, ToWebview } from "../src/messages";

declare function acquireVsCodeApi(): {
  postMessage(message: FromWebview): void;
  getState(): SavedState | undefined;
  setState(state: SavedState): void;
};

const host = acquireVsCodeApi();
const waiting = new Map<string, { resolve(answer: unknown): void; reject(error: Error): void }>();
let questions = 0;
let graphviz: Promise<Viz> | undefined;

const source: Source = {
  ask: (request, query) =>
    new Promise((resolve, reject) => {
      // An answer may still come for the page that the panel had before.
      const id = `${performance.timeOrigin} ${++questions}`;
      waiting.set(id, { resolve, reject });
      host.postMessage({ kind: "ask", id, request, query });
    }),
  isLive: true,
  reveal: (place) => host.postMessage({ kind: "reveal", place }),
  followAdvice: (query) => host.postMessage({ kind: "advice", query }),
  save: (ending, bytes) => host.postMessage({ kind: "save", ending, bytes }),
  async layOut(dot) {
    graphviz ??= import("@viz-js/viz").then((library) => library.instance());
    return (await graphviz).renderString(dot, { format: "plain" });
  },
};

const uri = decodeURIComponent(document.body.dataset.uri ?? "");
const before = host.getState();
const earlier = { ...before?.earlier, ...(before && { [before.uri]: before.choices }) };
let state: SavedState = { ...before, uri, earlier, choices: earlier[uri] };
const keep = (change: Partial<SavedState>) => host.setState((state = { ...state, ...change }));
const viewer = new Viewer(source, { choices: state.choices, onChoice: (choices) => keep({ choices }) });

window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => {
  if (data.kind === "reload") return void viewer.reload();
  if (data.kind === "tab") return viewer.go({ tab: data.tab });
  if (data.kind === "cursor") return viewer.follow(data.cursor);
  if (data.kind === "pin") return keep({ isPinned: data.isPinned });
  if (data.kind === "answer") waiting.get(data.id)?.resolve(data.answer);
  else waiting.get(data.id)?.reject(new Error(data.message));
  waiting.delete(data.id);
});
// Each grammar keeps its own parser and input. The tab belongs to the panel.
const tab = (before?.uri !== uri && document.body.dataset.tab) || before?.choices?.tab;
viewer.go(tab ? { tab } : {});
document.body.append(viewer.element);
host.postMessage({ kind: "ready" });
void viewer.reload();
