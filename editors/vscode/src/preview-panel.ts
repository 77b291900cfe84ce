import { posix } from "node:path";
import * as vscode from "vscode";
import type { Place, Query } from "../../../grammar_ls/viewer/web/shapes";
import type { FromWebview, ToWebview } from "./messages";
import { withoutLinks } from "./notes";
import type { Server } from "./server";

export interface PanelServices {
  folder: vscode.Uri;
  server: Server;
  /** A preview may outlive its editor, and the server knows only open files. */
  open: (uri: vscode.Uri) => Promise<vscode.TextDocument>;
}

/** One preview. It passes the viewer's questions on to the server, and does for it what needs an editor. */
export class PreviewPanel {
  isPinned = false;
  private isClosed = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    public uri: vscode.Uri,
    private readonly services: PanelServices,
  ) {
    panel.onDidDispose(() => (this.isClosed = true));
    panel.webview.options = { enableScripts: true, localResourceRoots: [services.folder] };
    panel.webview.onDidReceiveMessage((message: FromWebview) =>
      this.handle(message).catch((error: Error) => vscode.window.showErrorMessage(withoutLinks(error.message))),
    );
  }

  shows(uri: vscode.Uri): boolean {
    return uri.toString() === this.uri.toString();
  }

  show(uri: vscode.Uri, tab?: string): void {
    this.uri = uri;
    this.pin(this.isPinned);
    this.panel.webview.html = page(this.panel.webview, this.services.folder, uri, tab);
  }

  pin(isPinned: boolean): void {
    this.isPinned = isPinned;
    this.panel.title = `Tables: ${posix.basename(this.uri.path)}${isPinned ? " (pinned)" : ""}`;
    this.tell({ kind: "pin", isPinned });
  }

  tell(message: ToWebview): void {
    if (!this.isClosed) void this.panel.webview.postMessage(message);
  }

  tellCursor(editor: vscode.TextEditor | undefined): void {
    if (!editor || !this.shows(editor.document.uri)) return;
    const { line, character } = editor.selection.start;
    this.tell({ kind: "cursor", cursor: { line, column: character } });
  }

  private get editor(): vscode.TextEditor | undefined {
    return vscode.window.visibleTextEditors.find(({ document }) => this.shows(document.uri));
  }

  private async handle(message: FromWebview): Promise<void> {
    switch (message.kind) {
      case "ask":
        return this.tell(await this.answer(message));
      case "ready":
        this.pin(this.isPinned);
        return this.tellCursor(this.editor);
      case "reveal":
        return this.reveal(message.place);
      case "advice":
        return this.followAdvice(message.query);
      case "save":
        return this.save(message.ending, message.bytes);
    }
  }

  private async answer({ id, request, query }: FromWebview & { kind: "ask" }): Promise<ToWebview> {
    try {
      const { uri } = await this.services.open(this.uri);
      return { kind: "answer", id, answer: await this.services.server.view(uri, request, query) };
    } catch (error) {
      return { kind: "failure", id, message: error instanceof Error ? error.message : String(error) };
    }
  }

  private async reveal(place: Place): Promise<void> {
    const document = await this.services.open(this.uri);
    const selection =
      "line" in place
        ? document.lineAt(Math.min(place.line, document.lineCount - 1)).range
        : "range" in place
          ? new vscode.Range(...place.range[0], ...place.range[1])
          : await this.services.server.locate(document.uri, place.production);
    const elsewhere =
      this.panel.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Beside : vscode.ViewColumn.One;
    const viewColumn = this.editor?.viewColumn ?? elsewhere;
    await vscode.window.showTextDocument(document, { viewColumn, selection, preserveFocus: true });
  }

  /** The edit is asked for again, so that it is one for the present text. */
  private async followAdvice(query: Query): Promise<void> {
    const document = await this.services.open(this.uri);
    const { version } = document;
    const edit = (await this.services.server.view(document.uri, "run", query)).advice?.edit;
    if (!edit || document.version !== version) return;
    const change = new vscode.WorkspaceEdit();
    change.replace(document.uri, new vscode.Range(...edit.range[0], ...edit.range[1]), edit.text);
    if (!(await vscode.workspace.applyEdit(change))) throw new Error("The grammar could not be changed.");
  }

  private async save(ending: string, bytes: Uint8Array): Promise<void> {
    const hasFolder = vscode.workspace.fs.isWritableFileSystem(this.uri.scheme);
    const folder = hasFolder ? vscode.Uri.joinPath(this.uri, "..") : vscode.workspace.workspaceFolders?.[0]?.uri;
    const defaultUri = folder && vscode.Uri.joinPath(folder, posix.parse(this.uri.path).name + ending);
    const file = await vscode.window.showSaveDialog({ defaultUri });
    // The dialog has taken the focus.
    if (!this.isClosed) this.panel.reveal();
    if (!file) return;
    await vscode.workspace.fs.writeFile(file, bytes);
    vscode.window.setStatusBarMessage(`Saved ${posix.basename(file.path)}`, 5000);
  }
}

function page(webview: vscode.Webview, folder: vscode.Uri, grammar: vscode.Uri, tab = ""): string {
  const address = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  // Graphviz is WebAssembly, and a PNG is drawn from an SVG image.
  const policy = `default-src 'none'; img-src data:; style-src ${webview.cspSource}; script-src ${webview.cspSource} 'wasm-unsafe-eval'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" href="${address("viewer.css")}">
<script type="module" src="${address("main.js")}"></script>
</head>
<body data-uri="${encodeURIComponent(grammar.toString())}" data-tab="${tab}"></body>
</html>`;
}
