import { Compartment } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic } from "vscode-languageserver-protocol";
import { messageOf } from "./dom";
import { Server } from "./server";

const CONTENT_MODIFIED = -32801;
const STOPPED = "The analysis was stopped. Change the grammar, or press Check again.";

export type Status =
  { kind: "loading"; share: number } | { kind: "busy" | "idle" | "stopped" } | { kind: "failed"; reason: string };

interface SessionEvents {
  onStatus(status: Status): void;
  /** The server now has the editor's text. */
  onOpen(): void;
  /** Always for the present text. */
  onDiagnostics(found: Diagnostic[]): void;
}

/** Keeps the editor's text open in a server, and starts a new server when one is stopped. */
export class Session {
  /** Holds the link to the server, once that has started. Every state of the editor needs it. */
  readonly slot = new Compartment();
  uri = "";
  private server: Server;
  private isReady = false;
  private isOpen = false;
  /** No text is sent, since it would start the same work again. */
  private isHeld = false;
  private hasFailed = false;
  private files = 0;

  constructor(
    readonly view: EditorView,
    private readonly events: SessionEvents,
  ) {
    this.server = this.start();
  }

  get isAnswering(): boolean {
    return this.isOpen;
  }

  /** After the editor has got another file, or the file another name. Its suffix tells the dialect. */
  openAs(name: string): void {
    this.close();
    this.uri = `file:///playground/${++this.files}/${encodeURIComponent(name)}`;
    this.resume();
  }

  /** For each change of the text. */
  sendChanges(): void {
    if (this.isHeld && !this.hasFailed) this.resume();
    else this.server.client.sync();
  }

  stop(): void {
    this.halt(STOPPED);
    this.server = this.start();
    this.events.onStatus({ kind: "stopped" });
  }

  resume(): void {
    if (this.hasFailed) this.server = this.start();
    if (this.isHeld) this.events.onStatus(this.isReady ? { kind: "idle" } : { kind: "loading", share: 1 });
    this.isHeld = this.hasFailed = false;
    this.open();
  }

  /** A request about the open text. */
  request<Result>(method: string, params: object, signal?: AbortSignal): Promise<Result> {
    if (!this.isOpen)
      return Promise.reject(new Error(this.isHeld ? STOPPED : "Python is still loading. Try again in a moment."));
    return this.server
      .request<Result>(method, { textDocument: { uri: this.uri }, ...params }, signal)
      .catch((error: { code?: number }) => {
        // The server's refusals are plain objects.
        throw Object.assign(new Error(messageOf(error)), { code: error.code });
      });
  }

  /** If the text changes before the answer is ready, this asks again about the new text. */
  async command<Result>(name: string, fields: object, signal?: AbortSignal): Promise<Result> {
    for (;;) {
      try {
        const call = { command: `grammar-ls.${name}`, arguments: [{ ...fields, uri: this.uri }] };
        return await this.request<Result>("workspace/executeCommand", call, signal);
      } catch (error) {
        if ((error as { code?: number }).code !== CONTENT_MODIFIED) throw error;
      }
    }
  }

  /** A command that needs no open text. It waits until Python has started. */
  commandWithoutText<Result>(name: string, fields: object): Promise<Result> {
    return this.server.request("workspace/executeCommand", { command: `grammar-ls.${name}`, arguments: [fields] });
  }

  private start(): Server {
    this.isReady = false;
    const tell = (status: Status) => !this.isHeld && this.events.onStatus(status);
    const server: Server = new Server({
      onLoading: (share) => tell({ kind: "loading", share }),
      onBusy: (isBusy) => tell({ kind: isBusy ? "busy" : "idle" }),
      onFailure: (reason) => {
        this.halt("Python has failed.");
        this.hasFailed = true;
        this.events.onStatus({ kind: "failed", reason });
      },
      onDiagnostics: ({ uri, version, diagnostics }) => {
        server.client.sync();
        const file = server.client.workspace.getFile(uri);
        if (file && file.version === version) this.events.onDiagnostics(diagnostics);
      },
    });
    void server.client.initializing.then(() => {
      this.isReady = true;
      tell({ kind: "idle" });
      this.open();
    });
    return server;
  }

  private halt(reason: string): void {
    this.isHeld = true;
    this.server.end(reason);
    this.close();
  }

  private open(): void {
    if (!this.isReady || this.isHeld || this.isOpen || !this.uri) return;
    this.isOpen = true;
    this.view.dispatch({ effects: this.slot.reconfigure(this.server.client.plugin(this.uri, "cfg-grammar")) });
    this.events.onOpen();
  }

  private close(): void {
    this.isOpen = false;
    this.view.dispatch({ effects: this.slot.reconfigure([]) });
  }
}
