import type { Range as LspRange } from "vscode-languageserver-protocol";
import type { Answers, Choices, Place, Range, Source } from "../../../grammar_ls/viewer/web/shapes";
import { download } from "../../../grammar_ls/viewer/web/export/dialog.js";
import { Viewer } from "../../../grammar_ls/viewer/web/viewer.js";
import { applyEdit, select } from "./positions";
import type { Session } from "./session";
import { attempt } from "./tasks";

interface PreviewEvents {
  fileName(): string;
  onChoice(choices: Choices): void;
  toEditor(): void;
}

let graphviz: Worker | undefined;

function layOut(dot: string): Promise<string> {
  const { port1, port2 } = new MessageChannel();
  (graphviz ??= new Worker("graphviz.js", { type: "module" })).postMessage(dot, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }: MessageEvent<string>) => resolve(data)));
}

function lspRange([start, end]: Range): LspRange {
  return { start: { line: start[0], character: start[1] }, end: { line: end[0], character: end[1] } };
}

/** The viewer of VS Code's preview, with this page's editor and server as its source. */
export function createPreview(session: Session, events: PreviewEvents): Viewer {
  const { view } = session;

  async function rangeOf(place: Place): Promise<LspRange | null> {
    if ("range" in place) return lspRange(place.range);
    return "line" in place
      ? lspRange([
          [place.line, 0],
          [place.line, Infinity],
        ])
      : session.command("locate", place);
  }

  const source: Source = {
    isLive: true,
    layOut,
    ask: (request, query) => session.command("view", { ...query, request }),
    reveal: (place) =>
      attempt(async () => {
        const range = await rangeOf(place);
        if (!range) return;
        events.toEditor();
        select(view, range);
      }),
    followAdvice: (query) =>
      attempt(async () => {
        const text = view.state.doc;
        const edit = (await session.command<Answers["run"]>("view", { ...query, request: "run" })).advice?.edit;
        if (edit) applyEdit(view, text, [{ range: lspRange(edit.range), newText: edit.text }]);
      }),
    save: (ending, bytes) => download(events.fileName().replace(/\.\w+$/, "") + ending, new Blob([bytes.slice()])),
  };
  return new Viewer(source, { onChoice: (choices) => events.onChoice(choices) });
}
