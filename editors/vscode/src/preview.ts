import * as vscode from "vscode";
import type { Attacher } from "./attaching";
import { type Claimer, LANGUAGE } from "./claiming";
import { isCopy } from "./copies";
import { Debouncer } from "./debounce";
import { isGeneratorFile } from "./generators";
import type { SavedState } from "./messages";
import { type PanelServices, PreviewPanel } from "./preview-panel";
import type { Server } from "./server";

const VIEW_TYPE = "grammarLs.preview";

/** The previews. At most one follows the active grammar, and the others are pinned to theirs. */
export class Previews implements vscode.Disposable {
  private readonly previews = new Set<PreviewPanel>();
  private readonly typing = new Debouncer(100);
  private readonly services: PanelServices;
  private readonly subscriptions: vscode.Disposable;

  constructor(extensionUri: vscode.Uri, server: Server, claimer: Claimer, attacher: Attacher) {
    const open = async (uri: vscode.Uri) => {
      const document = await vscode.workspace.openTextDocument(uri);
      await claimer.consider(document);
      await attacher.consider(document);
      return document;
    };
    this.services = { folder: vscode.Uri.joinPath(extensionUri, "dist", "webview"), server, open };
    this.subscriptions = vscode.Disposable.from(
      this.typing,
      server.onDidChange(() => this.previews.forEach(({ uri }) => this.reload(uri))),
      // A file that becomes a grammar is opened anew.
      vscode.workspace.onDidOpenTextDocument(({ uri }) => {
        this.reload(uri);
        this.follow();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length) this.reload(document.uri);
      }),
      vscode.window.onDidChangeActiveTextEditor(() => this.follow()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) =>
        this.typing.run(textEditor, () => this.previews.forEach((preview) => preview.tellCursor(textEditor))),
      ),
      vscode.commands.registerCommand("grammarLs.pinPreview", () => this.pin(true)),
      vscode.commands.registerCommand("grammarLs.unpinPreview", () => this.pin(false)),
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel, state: SavedState | undefined) => {
          if (state) this.adopt(panel, vscode.Uri.parse(state.uri), state.isPinned ?? false);
          else panel.dispose();
          return Promise.resolve();
        },
      }),
    );
  }

  /** The focus stays in the text, unless the panel is there already. Without a tab, it stays on the one it has. */
  open(uri: vscode.Uri, tab?: string): void {
    const existing = this.showing(uri) ?? this.follower;
    if (existing) {
      if (!existing.shows(uri)) existing.show(uri, tab);
      else if (tab) existing.tell({ kind: "tab", tab });
      return existing.panel.reveal();
    }
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    this.adopt(
      vscode.window.createWebviewPanel(VIEW_TYPE, "Tables", place, { retainContextWhenHidden: true }),
      uri,
      false,
      tab,
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private get follower(): PreviewPanel | undefined {
    return [...this.previews].find(({ isPinned }) => !isPinned);
  }

  private showing(uri: vscode.Uri): PreviewPanel | undefined {
    return [...this.previews].find((preview) => preview.shows(uri));
  }

  /** A grammar with a preview of its own keeps that, and a copy in a diff is passed over. */
  private follow(): void {
    const document = vscode.window.activeTextEditor?.document;
    if (!document || isCopy(document.uri) || this.showing(document.uri)) return;
    if (document.languageId === LANGUAGE || isGeneratorFile(document)) this.follower?.show(document.uri);
  }

  private pin(isPinned: boolean): void {
    const all = [...this.previews];
    const meant = all.find(({ panel }) => panel.active) ?? all.find((each) => each.isPinned !== isPinned);
    if (!meant) return;
    if (!isPinned) this.follower?.pin(true);
    meant.pin(isPinned);
    this.follow();
    this.showPinButton();
  }

  private showPinButton(): void {
    const isPinned = [...this.previews].some(({ panel, isPinned }) => panel.active && isPinned);
    void vscode.commands.executeCommand("setContext", "grammarLs.isPreviewPinned", isPinned);
  }

  private reload(uri: vscode.Uri): void {
    const preview = this.showing(uri);
    if (preview) this.typing.run(preview, () => preview.tell({ kind: "reload" }));
  }

  private adopt(panel: vscode.WebviewPanel, uri: vscode.Uri, isPinned: boolean, tab?: string): void {
    this.showing(uri)?.panel.dispose();
    const preview = new PreviewPanel(panel, uri, this.services);
    preview.isPinned = isPinned || Boolean(this.follower);
    this.previews.add(preview);
    panel.onDidDispose(() => this.previews.delete(preview));
    panel.onDidChangeViewState(() => this.showPinButton());
    preview.show(uri, tab);
    this.showPinButton();
  }
}
