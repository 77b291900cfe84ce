/** Lays automata out, away from the thread that takes the keys. Each message is DOT, with a port for the answer. */
import { instance } from "@viz-js/viz";

const graphviz = instance();
addEventListener("message", ({ data, ports: [port] }: MessageEvent<string>) => {
  void graphviz
    .then((viz) => viz.renderString(data, { format: "plain" }))
    .catch(() => "")
    .then((layout) => port.postMessage(layout));
});
