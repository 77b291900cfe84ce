import { LSPClient } from "@codemirror/lsp-client";
import DOMPurify from "dompurify";
import type { ClientCapabilities, PublishDiagnosticsParams } from "vscode-languageserver-protocol";
import type { FromServer } from "../workers/messages";

/** The longest wait that a timer allows. The user ends slow work, with Stop. */
const NO_TIMEOUT = 2 ** 31 - 1;
/** All that Markdown can ask for, except links and pictures. */
const HOVER_TAGS = "p pre code strong em ul ol li br hr h1 h2 h3 h4 table thead tbody tr th td span".split(" ");

const CAPABILITIES: ClientCapabilities = {
  textDocument: {
    publishDiagnostics: { versionSupport: true, relatedInformation: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, disabledSupport: true },
  },
};

export interface ServerEvents {
  onLoading(share: number): void;
  onBusy(isBusy: boolean): void;
  onFailure(reason: string): void;
  onDiagnostics(found: PublishDiagnosticsParams): void;
}

/** One life of the server in its worker. Python cannot be interrupted everywhere, so to stop it is to end the worker. */
export class Server {
  readonly client: LSPClient;
  private readonly worker = new Worker("server.js", { type: "module" });
  private readonly waiting = new Set<(reason: Error) => void>();
  private isEnded = false;

  constructor(events: ServerEvents) {
    const handlers = new Set<(message: string) => void>();
    this.worker.addEventListener("error", ({ message }) => events.onFailure(message ?? "it could not be downloaded"));
    this.worker.addEventListener("message", ({ data }: MessageEvent<FromServer>) => {
      if (this.isEnded) return;
      if (data.kind === "message") handlers.forEach((handle) => handle(data.message));
      else if (data.kind === "loading") events.onLoading(data.share);
      else if (data.kind === "busy") events.onBusy(data.isBusy);
      else events.onFailure(data.reason);
    });
    this.client = new LSPClient({
      timeout: NO_TIMEOUT,
      sanitizeHTML: (html) => DOMPurify.sanitize(html, { ALLOWED_TAGS: HOVER_TAGS, ALLOWED_ATTR: [] }),
      extensions: [{ clientCapabilities: CAPABILITIES }],
      notificationHandlers: {
        "textDocument/publishDiagnostics": (_, found: PublishDiagnosticsParams) => {
          events.onDiagnostics(found);
          return true;
        },
      },
    }).connect({
      send: (message) => this.worker.postMessage(message),
      subscribe: (handle) => handlers.add(handle),
      unsubscribe: (handle) => handlers.delete(handle),
    });
  }

  /** It waits until Python has started, and is answered from the text as it is now. */
  request<Result>(method: string, params: object, signal?: AbortSignal): Promise<Result> {
    if (this.isEnded) return Promise.reject(new Error("Python is not running."));
    this.client.sync();
    signal?.addEventListener("abort", () => this.client.cancelRequest(params));
    return new Promise<Result>((resolve, reject) => {
      this.waiting.add(reject);
      this.client
        .request<object, Result>(method, params)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  end(reason: string): void {
    this.isEnded = true;
    this.worker.terminate();
    for (const reject of this.waiting) reject(new Error(reason));
  }
}
